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
    SlidingWindow.filter(window, block -> new SlidingPercentile(block, 50), source, sink, tile);
  }
}
