package org.reticle.core.noise;

/** The running sums behind a {@link Comparison}. */
final class ErrorSums {
  private long count;
  private long innerCount;
  private double squares;
  private double maxError;
  private double similarity;
  private double innerSimilarity;

  /** An inner pixel is one whose whole window lies in the image. */
  void add(double error, double ssim, boolean inner) {
    count++;
    squares += error * error;
    if (Math.abs(error) > maxError) {
      maxError = Math.abs(error);
    }
    similarity += ssim;
    if (inner) {
      innerCount++;
      innerSimilarity += ssim;
    }
  }

  void add(ErrorSums other) {
    count += other.count;
    innerCount += other.innerCount;
    squares += other.squares;
    maxError = Math.max(maxError, other.maxError);
    similarity += other.similarity;
    innerSimilarity += other.innerSimilarity;
  }

  Comparison toComparison(double peak) {
    double mse = squares / count;
    return new Comparison(
        count,
        mse,
        10 * Math.log10(peak * peak / mse),
        innerCount > 0 ? innerSimilarity / innerCount : similarity / count,
        count > 0 ? maxError : Double.NaN);
  }
}
