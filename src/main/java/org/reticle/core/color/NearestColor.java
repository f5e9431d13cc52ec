package org.reticle.core.color;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The exact nearest of a palette's colours, found among the few that can be nearest anywhere in a
 * small cube (Heckbert, "Color image quantization for frame buffer display", 1982).
 */
final class NearestColor implements Palette.Search {
  private static final int SIDE_BITS = 3;
  private static final int SIDE = 1 << SIDE_BITS;
  private static final int CUBES = 256 / SIDE;

  private final int[] colors;

  // By axis, cube and colour: the squared distance along that axis to the cube's two faces.
  private final int[][][] toNearFace;
  private final int[][][] toFarFace;

  /** For each cube, once a pixel has fallen in it: its candidates, as 0xIIRRGGBB with index I. */
  private final AtomicReferenceArray<int[]> candidates =
      new AtomicReferenceArray<>(CUBES * CUBES * CUBES);

  NearestColor(int[] colors) {
    this.colors = colors;
    toNearFace = new int[3][CUBES][colors.length];
    toFarFace = new int[3][CUBES][colors.length];
    for (int axis = 0; axis < 3; axis++) {
      for (int cube = 0; cube < CUBES; cube++) {
        for (int index = 0; index < colors.length; index++) {
          int below = cube * SIDE - Packed.component(colors[index], axis);
          int above = -below - (SIDE - 1);
          int near = Math.max(0, Math.max(below, above));
          int far = Math.min(below, above);
          toNearFace[axis][cube][index] = near * near;
          toFarFace[axis][cube][index] = far * far;
        }
      }
    }
  }

  @Override
  public int nearest(float red, float green, float blue) {
    int r = (int) (red + 0.5f);
    int g = (int) (green + 0.5f);
    int b = (int) (blue + 0.5f);
    int cube = ((r >> SIDE_BITS) * CUBES + (g >> SIDE_BITS)) * CUBES + (b >> SIDE_BITS);
    int[] near = candidates.get(cube);
    if (near == null) {
      near = candidatesOf(r >> SIDE_BITS, g >> SIDE_BITS, b >> SIDE_BITS);
      candidates.set(cube, near);
    }
    // The distance above the index: one minimum finds both, with no branch to mispredict.
    int best = Integer.MAX_VALUE;
    for (int candidate : near) {
      int dr = Packed.component(candidate, 0) - r;
      int dg = Packed.component(candidate, 1) - g;
      int db = Packed.component(candidate, 2) - b;
      best = Math.min(best, (dr * dr + dg * dg + db * db) << 8 | candidate >>> 24);
    }
    return best & 0xff;
  }

  /** The colours that can match, in the cube, the one whose farthest corner is nearest. */
  private int[] candidatesOf(int r, int g, int b) {
    int[] farthest = sum(toFarFace, r, g, b);
    int surest = 0;
    for (int index = 1; index < colors.length; index++) {
      surest = farthest[index] < farthest[surest] ? index : surest;
    }
    int corner = Packed.of(r * SIDE, g * SIDE, b * SIDE);
    int[] distances = sum(toNearFace, r, g, b);
    int[] near = new int[colors.length];
    int count = 0;
    for (int index = 0; index < colors.length; index++) {
      if (distances[index] <= farthest[surest] && rivals(colors[index], colors[surest], corner)) {
        near[count++] = index << 24 | colors[index];
      }
    }
    return Arrays.copyOf(near, count);
  }

  /**
   * Whether a colour is as near as another anywhere in a cube: if so, at the corner on its side.
   */
  private static boolean rivals(int color, int other, int lowestCorner) {
    int excess = 0;
    for (int axis = 0; axis < 3; axis++) {
      int own = Packed.component(color, axis);
      int others = Packed.component(other, axis);
      int corner = Packed.component(lowestCorner, axis) + (own > others ? SIDE - 1 : 0);
      excess += (own - others) * (own + others - 2 * corner);
    }
    return excess <= 0;
  }

  private static int[] sum(int[][][] squares, int r, int g, int b) {
    int[] sums = squares[0][r].clone();
    int[] greens = squares[1][g];
    int[] blues = squares[2][b];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += greens[i] + blues[i];
    }
    return sums;
  }
}
