package org.reticle.core.filter;

import org.reticle.core.image.Halo;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.TileFilter;
import org.reticle.core.internal.Require;

/**
 * Gaussian blur, within 2·10⁻⁴ of the value range from the sampled, normalised Gaussian. A NaN is a
 * missing pixel: it stays NaN, and its neighbours' weights are renormalised.
 *
 * <p>The standard deviations are in pixels; one of 0 leaves its axis alone.
 */
public record Gaussian(double sigmaX, double sigmaY, double sigmaZ) implements TileFilter {
  public static final int MAX_SIGMA = 1000;

  /** The weight cut off on each axis; three axes stay within the promised error. */
  private static final double TAILS = 5e-5;

  /** From here on, coarse rows are less work than all the taps. */
  private static final double COARSE_SIGMA = 3;

  public Gaussian {
    Require.between("sigma", sigmaX, 0, MAX_SIGMA);
    Require.between("sigmay", sigmaY, 0, MAX_SIGMA);
    Require.between("sigmaz", sigmaZ, 0, MAX_SIGMA);
  }

  /** The same blur along x and y, plane by plane. */
  public Gaussian(double sigma) {
    this(sigma, sigma, 0);
  }

  @Override
  public Halo halo() {
    return filter().halo();
  }

  @Override
  public void apply(Source source, Sink sink, Tile tile) {
    filter().rows(source, tile).writeTo(sink, tile);
  }

  SeparableFilter filter() {
    Taps y = Taps.gaussian(sigmaY, TAILS);
    return new SeparableFilter(
        Taps.gaussian(sigmaX, TAILS),
        y,
        Taps.gaussian(sigmaZ, TAILS),
        sigmaY < COARSE_SIGMA ? new DirectCrossFilter(y) : new CoarseGaussian(sigmaY));
  }
}
