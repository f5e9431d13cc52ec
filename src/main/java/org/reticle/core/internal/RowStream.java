package org.reticle.core.internal;

import org.reticle.core.image.Sink;
import org.reticle.core.image.Tile;

/** The rows of a result, one after another. */
@FunctionalInterface
public interface RowStream {
  /** The next row, from index 0. The caller may change it, and it lasts until the next call. */
  float[] next();

  /** Stores the next rows as a tile. */
  default void writeTo(Sink sink, Tile tile) {
    for (int y = tile.y(); y < tile.bottom(); y++) {
      sink.write(tile.x(), y, next(), tile.width());
    }
  }
}
