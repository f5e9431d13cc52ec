package org.reticle.bench;

import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import java.util.List;
import java.util.function.Supplier;
import org.opencv.imgproc.Imgproc;

public final class BilateralRaces implements Race.Card {
  private static final int RANGE = 8000;

  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Bilateral σ=2, Exact", bilateral("sigma=2"))
            .against(
                "OpenCV, 32-bit",
                openCv(noisy(32), (in, out) -> Imgproc.bilateralFilter(in, out, 13, RANGE, 2)),
                0.8),
        Race.of("Bilateral σ=2, Exact, RGB", reticle("Bilateral", "sigma=2 range=50", noisy(24))),
        Race.of("Bilateral σ=40, Fast", bilateral("sigma=40 method=Fast"))
            .against("Reticle, σ=4", bilateral("sigma=4 method=Fast")),
        Race.of("Range Filter", reticle("Range Filter", "range=" + RANGE, noisy(16))));
  }

  private static Supplier<Race.Trial> bilateral(String options) {
    return reticle("Bilateral", options + " range=" + RANGE, noisy(16));
  }
}
