package org.reticle.core.frequency;

/**
 * A window that fades an image out towards its edges, so that they do not show in its spectrum
 * (Harris, Proc. IEEE 66, 1978).
 */
public enum Taper {
  HANN("Hann", 0.5, 0.5, 0),
  HAMMING("Hamming", 0.54, 0.46, 0),
  BLACKMAN("Blackman", 0.42, 0.5, 0.08),
  NONE("None", 1, 0, 0);

  private final String label;
  private final double constant;
  private final double first;
  private final double second;

  Taper(String label, double constant, double first, double second) {
    this.label = label;
    this.constant = constant;
    this.first = first;
    this.second = second;
  }

  /** The weights at the centres of this many pixels. */
  float[] weights(int length) {
    float[] weights = new float[length];
    for (int i = 0; i < length; i++) {
      double angle = 2 * Math.PI * (i + 0.5) / length;
      weights[i] = (float) (constant - first * Math.cos(angle) + second * Math.cos(2 * angle));
    }
    return weights;
  }

  @Override
  public String toString() {
    return label;
  }
}
