package org.reticle.core.color;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The exact nearest of a palette's colours, found among the few that can be nearest anywhere in a
 * small cube (Heckbert, "Color image quantization for frame buffer display", 1982).
 */
final class NearestColor implements Palette.Search {
  private static final int SIDE = 8;
  private static final int CUBES = 256 / SIDE;

  private final int[] colors;

  /** For each cube, once a pixel has fallen in it: its candidates, as 0xIIRRGGBB with index I. */
  private final AtomicReferenceArray<int[]> candidates =
      new AtomicReferenceArray<>(CUBES * CUBES * CUBES);

  NearestColor(int[] colors) {
    this.colors = colors;
  }

  @Override
  public int nearest(float red, float green, float blue) {
    int r = (int) (red + 0.5f);
    int g = (int) (green + 0.5f);
    int b = (int) (blue + 0.5f);
    int cube = (r / SIDE * CUBES + g / SIDE) * CUBES + b / SIDE;
    int[] near = candidates.get(cube);
    if (near == null) {
      near = candidatesOf(Packed.of(r & -SIDE, g & -SIDE, b & -SIDE));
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

  /** The colours that come as near to the cube as the one whose farthest corner is nearest. */
  private int[] candidatesOf(int corner) {
    int[] closest = new int[colors.length];
    int bound = Integer.MAX_VALUE;
    for (int index = 0; index < colors.length; index++) {
      int farthest = 0;
      for (int axis = 0; axis < 3; axis++) {
        int below = Packed.component(corner, axis) - Packed.component(colors[index], axis);
        int above = -below - (SIDE - 1);
        int near = Math.max(0, Math.max(below, above));
        int far = Math.min(below, above);
        closest[index] += near * near;
        farthest += far * far;
      }
      bound = Math.min(bound, farthest);
    }
    int[] near = new int[colors.length];
    int count = 0;
    for (int index = 0; index < colors.length; index++) {
      if (closest[index] <= bound) {
        near[count++] = index << 24 | colors[index];
      }
    }
    return Arrays.copyOf(near, count);
  }
}
