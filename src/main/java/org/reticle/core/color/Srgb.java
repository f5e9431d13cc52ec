package org.reticle.core.color;

/** The transfer curve of IEC 61966-2-1. Its straight foot carries on below 0. */
final class Srgb {
  private static final Power DECODING = new Power(2.4);
  private static final Power ENCODING = new Power(1 / 2.4);
  private static final double SLOPE = 12.92;
  private static final double OFFSET = 0.055;
  private static final double KNEE = 0.04045;

  private Srgb() {}

  static double decode(double encoded) {
    return encoded <= KNEE
        ? encoded * (1 / SLOPE)
        : DECODING.of((encoded + OFFSET) * (1 / (1 + OFFSET)));
  }

  static double encode(double linear) {
    return linear <= KNEE / SLOPE ? linear * SLOPE : (1 + OFFSET) * ENCODING.of(linear) - OFFSET;
  }

  static void decode(ColorRow row) {
    for (double[] component : row.triple()) {
      for (int i = 0; i < component.length; i++) {
        component[i] = decode(component[i]);
      }
    }
  }

  static void encode(ColorRow row) {
    for (double[] component : row.triple()) {
      for (int i = 0; i < component.length; i++) {
        component[i] = encode(component[i]);
      }
    }
  }
}
