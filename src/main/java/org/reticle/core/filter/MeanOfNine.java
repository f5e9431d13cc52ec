package org.reticle.core.filter;

/**
 * The mean of 3×3 floats, summed in doubles. Java 17 converts between the two one value at a time,
 * and is slow at it inside a longer loop, so each pixel is widened once and in a loop of its own.
 */
final class MeanOfNine implements ThreeByThree.Formula {
  private double[] wide = {};
  private int known;

  @Override
  public void apply(float[] pixels, int stride, float[] out, int count) {
    int fresh = count + 2;
    if (known == 0) {
      wide = new double[pixels.length];
      widen(pixels, wide, 0, 2 * stride);
    } else {
      System.arraycopy(wide, known, wide, 0, 2 * stride);
    }
    widen(pixels, wide, 2 * stride, 2 * stride + fresh);
    known = fresh;
    slide(wide, stride, out, count);
  }

  private static void widen(float[] values, double[] wide, int from, int to) {
    for (int i = from; i < to; i++) {
      wide[i] = values[i];
    }
  }

  private static void slide(double[] pixels, int stride, float[] out, int count) {
    double left = pixels[0] + pixels[stride] + pixels[2 * stride];
    double middle = pixels[1] + pixels[stride + 1] + pixels[2 * stride + 1];
    for (int i = 0; i < count; i++) {
      double right = pixels[i + 2] + pixels[i + stride + 2] + pixels[i + 2 * stride + 2];
      out[i] = (float) ((left + middle + right) * (1.0 / 9));
      left = middle;
      middle = right;
    }
  }
}
