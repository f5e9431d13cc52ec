package org.reticle.core.math;

import org.reticle.core.image.PixelType;

/** What becomes of a result that its pixel type cannot hold. */
public enum Overflow {
  /** The nearest value that the type holds. */
  SATURATE("Saturate"),
  /** The remainder, as in a counter that rolls over. An infinite result saturates. */
  WRAP("Wrap"),
  /** The absolute value, saturated. */
  ABSOLUTE("Absolute");

  private final String label;

  Overflow(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }

  /** The result, rounded for an integer type, where NaN is 0. Clamping is left to the plane. */
  float fit(double result, PixelType type) {
    double value = this == ABSOLUTE ? Math.abs(result) : result;
    if (!type.isInteger()) {
      return (float) value;
    }
    double whole = Double.isNaN(value) ? 0 : Math.floor(value + 0.5);
    if (this == WRAP && Double.isFinite(whole)) {
      // Past 2^63 a cast saturates, but every double there is a multiple of the type's span.
      return Math.abs(whole) < 0x1p63 ? (float) wrap((int) (long) whole, type) : 0;
    }
    return (float) whole;
  }

  /** The value of an integer type that has the low bits of {@code bits}. */
  static int wrap(int bits, PixelType type) {
    int least = (int) type.min();
    return ((bits - least) & ((1 << type.bits()) - 1)) + least;
  }
}
