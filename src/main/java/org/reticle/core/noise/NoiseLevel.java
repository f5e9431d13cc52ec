package org.reticle.core.noise;

import org.reticle.core.image.Plane;

/** The strength of a plane's noise, as one number. */
public final class NoiseLevel {
  private NoiseLevel() {}

  /**
   * The {@link NoiseEstimate#sigma} of a plane, in pixel values. Pixels that are not finite are
   * left out; a constant plane, or one too small to tell, gives 0.
   */
  public static double sigma(Plane plane) {
    return NoiseEstimate.of(plane).sigma();
  }
}
