package org.reticle.core.frequency;

/**
 * A peak that stands out of a plane's spectrum.
 *
 * @param amplitude that of its wave, in pixel values
 * @param prominence its power over the mean power around it
 */
public record SpectralPeak(Frequency frequency, double amplitude, double prominence, Kind kind) {
  /** What a peak most likely comes from. */
  public enum Kind {
    /** A pure sinusoid, the same all over the plane. */
    INTERFERENCE("Interference"),
    /** Stripes or a lattice: there is power at its harmonics, or at its sums with other peaks. */
    REGULAR("Regular"),
    /** A pattern that covers part of the plane, or whose strength or phase varies. */
    UNEVEN("Uneven"),
    /** A faint harmonic of stronger peaks, as clipping and rounding make. */
    HARMONIC("Harmonic");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }
}
