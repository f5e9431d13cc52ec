package org.reticle.core.internal;

/**
 * Arithmetic on the first {@code count} values of float rows.
 *
 * <p>Java 17 vectorises a loop only when it is small and every array in it has the same index, so
 * no kernel takes an offset: callers copy a shifted row to an array of its own first.
 */
public final class FloatRows {
  private FloatRows() {}

  /** out = weight·a. */
  public static void scale(float[] a, float weight, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = weight * a[i];
    }
  }

  /** sum += weight·a. */
  public static void addScaled(float[] a, float weight, float[] sum, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += weight * a[i];
    }
  }

  /** out = a + b. */
  public static void add(float[] a, float[] b, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] + b[i];
    }
  }

  /** out = a − b. */
  public static void subtract(float[] a, float[] b, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] - b[i];
    }
  }

  /** out = a·b. */
  public static void multiply(float[] a, float[] b, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = a / b. */
  public static void divide(float[] a, float[] b, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  public static boolean hasNaN(float[] a, int count) {
    for (int i = 0; i < count; i++) {
      if (Float.isNaN(a[i])) {
        return true;
      }
    }
    return false;
  }
}
