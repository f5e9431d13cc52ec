package org.reticle.core.noise;

import java.util.Arrays;
import org.reticle.core.image.Plane;

/** The strength of a plane's noise, as one number. */
public final class NoiseLevel {
  private static final int MOST_ROWS = 512;
  private static final double MEDIAN_OF_HALF_NORMAL = 0.6744897501960817;

  private NoiseLevel() {}

  /**
   * The noise's standard deviation, in pixel values. Pixels that are not finite are left out; a
   * constant plane, or one too small to tell, gives 0.
   */
  public static double sigma(Plane plane) {
    int width = plane.width();
    int rows = Math.min(plane.height() - 2, MOST_ROWS);
    if (width < 3 || rows < 1) {
      return 0;
    }
    float[][] lines = new float[3][width];
    float[] sizes = new float[rows * (width - 2)];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int top = (int) ((long) row * (plane.height() - 2) / rows);
      for (int i = 0; i < 3; i++) {
        plane.read(0, top + i, lines[i], 0, width);
      }
      for (int x = 1; x < width - 1; x++) {
        float response = bend(lines[0], x) - 2 * bend(lines[1], x) + bend(lines[2], x);
        if (Float.isFinite(response)) {
          sizes[count++] = Math.abs(response) / 6;
        }
      }
    }
    Arrays.sort(sizes, 0, count);
    return count == 0 ? 0 : sizes[count / 2] / MEDIAN_OF_HALF_NORMAL;
  }

  private static float bend(float[] line, int x) {
    return line[x - 1] - 2 * line[x] + line[x + 1];
  }
}
