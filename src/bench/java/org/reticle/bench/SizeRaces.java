package org.reticle.bench;

import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;

/** Ten times the pixels should take ten times as long. */
public final class SizeRaces implements Race.Card {
  /** Linear, with a fifth to spare for an image that no longer fits the processor's cache. */
  private static final double LINEAR = 12;

  @Override
  public List<Race> races() {
    return List.of(
        tenfold("Gaussian σ=2", "Gaussian", "sigma=2"),
        tenfold("Median 3×3", "Median", "radius=1"),
        tenfold("Median 15×15", "Median", "radius=7"),
        tenfold("Mean 15×15", "Mean", "radius=7"),
        tenfold("Min 15×15", "Rank", "type=Min radius=7"),
        tenfold("Bilateral σ=2", "Bilateral", "sigma=2 range=4000 method=Exact"),
        tenfold("Rotate, bilinear", "Rotate", "angle=30 interpolation=Bilinear"));
  }

  private static Race tenfold(String task, String command, String options) {
    return Race.of("40 megapixels: " + task, reticle(command, options, noisy(16, 6325, 6325, 1)))
        .against(
            "Reticle, 4 megapixels", reticle(command, options, noisy(16, 2000, 2000, 1)), LINEAR);
  }
}
