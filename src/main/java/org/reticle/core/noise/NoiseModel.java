package org.reticle.core.noise;

/**
 * A kind of random noise with two parameters, a and b, named as in Gonzalez and Woods, Digital
 * Image Processing, chapter 5.
 */
public enum NoiseModel {
  /** Adds normal values of mean a and standard deviation b. */
  GAUSSIAN("Gaussian"),
  /** Adds values of density (2/b)(z − a)·exp(−(z − a)²/b), z ≥ a. */
  RAYLEIGH("Rayleigh"),
  /** Adds values of density a^b·z^(b − 1)·exp(−az)/(b − 1)!, z ≥ 0, for a whole b. */
  ERLANG("Erlang"),
  /** Adds values of density a·exp(−az), z ≥ 0. */
  EXPONENTIAL("Exponential"),
  /** Adds values spread evenly from a to b. */
  UNIFORM("Uniform"),
  /** Replaces a pixel by black with probability a, and by white with probability b. */
  IMPULSE("Impulse"),
  /** Replaces I by a·Poisson(I/a) plus normal read noise of standard deviation b. */
  POISSON("Poisson");

  private final String label;

  NoiseModel(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
