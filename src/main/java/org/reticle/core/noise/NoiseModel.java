package org.reticle.core.noise;

/**
 * A kind of random noise with two parameters, a and b, named as in Gonzalez and Woods, Digital
 * Image Processing, chapter 5.
 */
public enum NoiseModel {
  /** Adds normal values of mean a and standard deviation b. */
  GAUSSIAN,
  /** Adds values of density (2/b)(z − a)·exp(−(z − a)²/b), z ≥ a. */
  RAYLEIGH,
  /** Adds values of density a^b·z^(b − 1)·exp(−az)/(b − 1)!, z ≥ 0, for a whole b. */
  ERLANG,
  /** Adds values of density a·exp(−az), z ≥ 0. */
  EXPONENTIAL,
  /** Adds values spread evenly from a to b. */
  UNIFORM,
  /** Replaces a pixel by black with probability a, and by white with probability b. */
  IMPULSE,
  /** Replaces I by a·Poisson(I/a) plus normal read noise of standard deviation b. */
  POISSON
}
