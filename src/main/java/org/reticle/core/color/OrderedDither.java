package org.reticle.core.color;

import java.util.Arrays;

/**
 * Dithering by Bayer's matrix ("An optimum method for two-level rendition", 1973). One a thread.
 */
final class OrderedDither {
  private static final int SIDE = 16;

  /** How many colours of an uneven palette are mixed; each costs a search. */
  private static final int MIXED = 16;

  /** The order, from 0 to 255, in which the pixels of a square turn bright. */
  private static final int[] RANKS = bayer();

  private final Palette palette;
  private final int[] mixture = new int[MIXED];

  OrderedDither(Palette palette) {
    this.palette = palette;
  }

  /** The indices for a row that starts at (x, y). */
  void apply(DisplayRow row, int x, int y, int[] indices) {
    for (int i = 0; i < indices.length; i++) {
      int rank = RANKS[y % SIDE * SIDE + (x + i) % SIDE];
      if (palette.isEven()) {
        float offset = palette.step() * ((rank + 0.5f) / RANKS.length - 0.5f);
        indices[i] =
            palette.nearest(row.red[i] + offset, row.green[i] + offset, row.blue[i] + offset);
      } else {
        mix(row.red[i], row.green[i], row.blue[i]);
        indices[i] = mixture[rank * MIXED / RANKS.length];
      }
    }
  }

  /**
   * Finds colours whose mean is the given one, each making up for the error of those before it. An
   * uneven palette has no step by which an offset could do that.
   */
  private void mix(float red, float green, float blue) {
    float r = red;
    float g = green;
    float b = blue;
    for (int i = 0; i < MIXED; i++) {
      mixture[i] = palette.nearest(DisplayRow.limit(r), DisplayRow.limit(g), DisplayRow.limit(b));
      int color = palette.color(mixture[i]);
      r += red - Packed.component(color, 0);
      g += green - Packed.component(color, 1);
      b += blue - Packed.component(color, 2);
    }
    // An adaptive palette is in the order of brightness.
    Arrays.sort(mixture);
  }

  private static int[] bayer() {
    int[] ranks = new int[SIDE * SIDE];
    for (int i = 0; i < ranks.length; i++) {
      int y = i / SIDE;
      int diagonal = (i % SIDE) ^ y;
      for (int bit = 1; bit < SIDE; bit <<= 1) {
        ranks[i] = 4 * ranks[i] + ((diagonal & bit) == 0 ? 0 : 2) + ((y & bit) == 0 ? 0 : 1);
      }
    }
    return ranks;
  }
}
