package org.reticle.core.geometry;

import org.reticle.core.image.Tile;

/** The pixels of a tile that lie in the source, worked out once for each row. */
final class Coverage {
  private final Tile tile;
  private final Lookup.Span[] rows;

  Coverage(Lookup lookup, Tile tile) {
    this.tile = tile;
    rows = new Lookup.Span[tile.height()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = lookup.covered(tile.y() + i);
    }
  }

  Tile tile() {
    return tile;
  }

  /** The first covered column of the whole row, which may lie outside the tile. */
  int rowStart(int y) {
    return rows[y - tile.y()].from();
  }

  Lookup.Span of(int y) {
    return of(y, tile);
  }

  /** The covered columns of a row, in a part of the tile. */
  Lookup.Span of(int y, Tile part) {
    Lookup.Span row = rows[y - tile.y()];
    int from = Math.max(part.x(), Math.min(row.from(), part.right()));
    return new Lookup.Span(from, Math.max(from, Math.min(row.to(), part.right())));
  }

  /** The covered rectangle, for a map that keeps the axes. */
  Tile rectangle() {
    int top = tile.y();
    int bottom = tile.bottom();
    while (top < bottom - 1 && of(top).length() == 0) {
      top++;
    }
    while (top < bottom && of(bottom - 1).length() == 0) {
      bottom--;
    }
    return new Tile(of(top).from(), top, of(top).length(), bottom - top);
  }
}
