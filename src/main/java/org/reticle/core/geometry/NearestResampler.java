package org.reticle.core.geometry;

import org.reticle.core.image.PixelCopier;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;

/** Draws by copying the nearest source pixel, with all its components, in its own type. */
final class NearestResampler {
  private NearestResampler() {}

  static void draw(Lookup lookup, Source source, Sink sink, Coverage coverage) {
    Tile tile = coverage.tile();
    boolean rowsAlike = lookup.keepsAxes() || lookup.swapsAxes();
    boolean shiftsRows = lookup.keepsAxes() && lookup.u().perX() == 1;
    PixelCopier copier = new PixelCopier(source, sink);
    int[] indices = new int[tile.width()];
    boolean known = false;
    for (int y = tile.y(); y < tile.bottom(); y++) {
      Lookup.Span span = coverage.of(y);
      if (span.length() == 0) {
        continue;
      }
      if (!known) {
        locate(lookup, coverage, y, indices);
        known = rowsAlike;
      }
      int moved = rowsAlike ? indexAt(lookup, span.from(), y) - indices[0] : 0;
      if (shiftsRows) {
        copier.copy(moved + indices[0], span.from(), y, span.length());
      } else {
        copier.gather(moved, indices, span.from(), y, span.length());
      }
    }
  }

  private static void locate(Lookup lookup, Coverage coverage, int y, int[] indices) {
    Lookup.Span span = coverage.of(y);
    // Upright images have many positions midway between pixels, which stepping could tip.
    if (!lookup.isAffine() || lookup.keepsAxes() || lookup.swapsAxes()) {
      for (int i = 0; i < span.length(); i++) {
        indices[i] = indexAt(lookup, span.from() + i, y);
      }
      return;
    }
    int width = lookup.source().width();
    int lastColumn = width - 1;
    int lastRow = lookup.source().height() - 1;
    FixedLine line = FixedLine.of(lookup, coverage, span.from(), y, Lookup.HALF);
    long u = line.u();
    long v = line.v();
    for (int i = 0; i < span.length(); i++, u += line.du(), v += line.dv()) {
      int column = Math.max(0, Math.min(FixedLine.whole(u), lastColumn));
      indices[i] = Math.max(0, Math.min(FixedLine.whole(v), lastRow)) * width + column;
    }
  }

  private static int indexAt(Lookup lookup, int x, int y) {
    return lookup.nearestRow(lookup.sourceY(x, y)) * lookup.source().width()
        + lookup.nearestColumn(lookup.sourceX(x, y));
  }
}
