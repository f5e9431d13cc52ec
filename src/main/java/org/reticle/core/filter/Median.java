package org.reticle.core.filter;

import org.reticle.core.image.Halo;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.TileFilter;
import org.reticle.core.image.Window;

/**
 * The exact median of a window, in 2D or 3D. A NaN is left out of its neighbours' windows and stays
 * NaN; an even count gives the mean of the middle two.
 */
public record Median(Window window) implements TileFilter {
  @Override
  public Halo halo() {
    return window.halo();
  }

  @Override
  public void apply(Source source, Sink sink, Tile tile) {
    percentile().apply(source, sink, tile);
  }

  @Override
  public int tileWidth() {
    return percentile().tileWidth();
  }

  private Percentile percentile() {
    return new Percentile(window, 50);
  }
}
