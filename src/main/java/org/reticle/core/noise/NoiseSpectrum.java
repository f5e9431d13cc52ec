package org.reticle.core.noise;

import static org.reticle.core.noise.Block.SIDE;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** How noise whose neighbours correlate is spread over a block's coefficients. */
final class NoiseSpectrum {
  static final NoiseSpectrum WHITE = new NoiseSpectrum(0, 0);

  /** Coefficients with at least so many half waves hold the least of the specimen. */
  private static final int FINE_FROM = 9;

  /** Flat blocks are chosen by coefficients below this, so those from it on are free of bias. */
  private static final int HIGH_FROM = 5;

  /** A correlation below this changes no result, and is mostly the specimen's or chance. */
  private static final double LEAST_CORRELATION = 0.025;

  /** The amplifier of any scanner correlates neighbours in a row by about this much. */
  private static final double SCAN_LINE_CREDIT = 0.04;

  private static final double MOST_CORRELATION = 0.5;

  final double correlationX;
  final double correlationY;
  private final double[] coarsest;
  private final double[] coarse;
  private final double[] middle;
  private final double[] fine;

  private NoiseSpectrum(double correlationX, double correlationY) {
    this.correlationX = correlationX;
    this.correlationY = correlationY;
    coarsest = band((u, v) -> u + v <= 2);
    coarse = band((u, v) -> Math.max(u, v) < HIGH_FROM);
    middle = band((u, v) -> Math.max(u, v) >= HIGH_FROM && u + v < FINE_FROM);
    fine = band((u, v) -> u + v >= FINE_FROM);
  }

  /** The spectrum of the bins' flat blocks. */
  static NoiseSpectrum fit(List<LevelBin> bins) {
    double[] power = pool(bins);
    double count = bins.stream().mapToDouble(bin -> weight(bin) * bin.flat().size()).sum();
    double least = Math.max(LEAST_CORRELATION, 0.8 / Math.sqrt(count));
    double alongX = correlation(power, (along, across) -> across * SIDE + along);
    double alongY = correlation(power, (along, across) -> along * SIDE + across);
    return new NoiseSpectrum(alongX < least ? 0 : alongX, alongY < least ? 0 : alongY);
  }

  boolean isWhite() {
    return correlationX == 0 && correlationY == 0;
  }

  /** This without the correlation that both axes share, but for a little along the scan line. */
  NoiseSpectrum alongOneAxis() {
    if (correlationX > correlationY) {
      double alongX = Math.min(correlationX, correlationX - correlationY + SCAN_LINE_CREDIT);
      return new NoiseSpectrum(alongX, 0);
    }
    double alongY = correlationY - correlationX;
    return alongY < LEAST_CORRELATION ? WHITE : new NoiseSpectrum(0, alongY);
  }

  /** Whether the flat blocks hold little but this noise even at their lowest frequencies. */
  boolean explains(List<LevelBin> bins) {
    double[] power = pool(bins);
    return sum(coarsest, power) < 1.3 * sum(fine, power);
  }

  /** The pixels' variance as the block's low frequencies give it, the specimen included. */
  double coarse(Block block) {
    return block.weightedPower(coarse);
  }

  double middle(Block block) {
    return block.weightedPower(middle);
  }

  /** The pixels' variance as the block's highest frequencies give it. */
  double fine(Block block) {
    return block.weightedPower(fine);
  }

  private static double[] pool(List<LevelBin> bins) {
    double[] power = new double[SIDE * SIDE];
    // A dark ground, with little noise and of another kind, must not outvote the rest.
    double least = LevelBin.typicalVariance(bins) / 4;
    for (LevelBin bin : bins) {
      for (Block block : bin.flat()) {
        block.addPowerTo(power, weight(bin) / Math.max(least, bin.variance()));
      }
    }
    return power;
  }

  private static double weight(LevelBin bin) {
    return Math.pow(1 + bin.doubt(), -4) / (1 + bin.texture());
  }

  /** Reads the slope of the spectrum along one axis, where it is high along the other. */
  private static double correlation(double[] power, IntBinaryOperator index) {
    SimpleRegression line = new SimpleRegression();
    // The lowest coefficient holds the edges that run along the axis.
    for (int along = 1; along < SIDE; along++) {
      double sum = 0;
      for (int across = HIGH_FROM; across < SIDE; across++) {
        sum += power[index.applyAsInt(along, across)];
      }
      line.addData((Block.BASIS.variance(along, 0.25) - 1) / 0.25, sum);
    }
    double correlation = line.getSlope() / line.getIntercept();
    return correlation > 0 ? Math.min(correlation, MOST_CORRELATION) : 0;
  }

  /** Weights that turn the power of a band into the variance of the pixels. */
  private double[] band(BiPredicate<Integer, Integer> holds) {
    double[] weights = new double[SIDE * SIDE];
    int members = 0;
    for (int i = 1; i < weights.length; i++) {
      if (holds.test(i % SIDE, i / SIDE)) {
        weights[i] =
            1
                / (Block.BASIS.variance(i % SIDE, correlationX)
                    * Block.BASIS.variance(i / SIDE, correlationY));
        members++;
      }
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= members;
    }
    return weights;
  }

  private static double sum(double[] weights, double[] power) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * power[i];
    }
    return sum;
  }
}
