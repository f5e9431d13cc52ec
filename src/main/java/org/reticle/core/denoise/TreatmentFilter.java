package org.reticle.core.denoise;

import java.util.List;
import org.reticle.core.image.Halo;
import org.reticle.core.image.Layout;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.TileFilter;

/** Gives each channel its treatments, in pieces that bound the working memory. */
record TreatmentFilter(List<List<Treatment>> channels) implements TileFilter {
  private static final int PIECE_WIDTH = 640;
  private static final int PIECE_HEIGHT = 1024;

  @Override
  public Halo halo() {
    int reach = channels.stream().flatMap(List::stream).mapToInt(Treatment::reach).max().orElse(0);
    return new Halo(reach, reach, 0);
  }

  @Override
  public Layout resultLayout(Layout source) {
    int components = channels.get(0).stream().mapToInt(each -> each.components().size()).sum();
    if (source.channels() != channels.size() || source.components() != components) {
      throw new RefusalException(
          "the noise was measured in an image with other channels than one of " + source);
    }
    return source;
  }

  @Override
  public boolean joinsComponents() {
    return true;
  }

  @Override
  public int tileWidth() {
    return PIECE_WIDTH;
  }

  @Override
  public void apply(Source source, Sink sink, Tile tile) {
    int pieces = (tile.height() - 1) / PIECE_HEIGHT + 1;
    int height = (tile.height() - 1) / pieces + 1;
    for (int y = tile.y(); y < tile.bottom(); y += height) {
      Tile piece = new Tile(tile.x(), y, tile.width(), height).intersect(tile);
      for (Treatment treatment : channels.get(source.position().channel())) {
        treatment.apply(source, sink, piece);
      }
    }
  }
}
