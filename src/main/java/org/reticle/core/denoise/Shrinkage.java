package org.reticle.core.denoise;

/** The share of a coefficient to keep, judged from the same coefficient of a guide image. */
@FunctionalInterface
interface Shrinkage {
  void gain(float[] guide, float[] gain, int count);

  /** Keeps what exceeds so many noise deviations, and drops the rest. */
  static Shrinkage threshold(double deviations) {
    return (guide, gain, count) -> PatchRows.thresholdGain(guide, (float) deviations, gain, count);
  }

  /** The Wiener filter that takes the guide for the truth and the noise to have this variance. */
  static Shrinkage wiener(double variance) {
    return (guide, gain, count) -> PatchRows.wienerGain(guide, (float) variance, gain, count);
  }
}
