package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import java.util.List;
import org.opencv.imgproc.Imgproc;

public final class MedianRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Median 3×3", reticle("Median", "radius=1", noisy(16)))
            .against("ImageJ", imageJ("Median...", "radius=1", noisy(16)), 1 / 12.0)
            .against("OpenCV", openCv(noisy(16), (in, out) -> Imgproc.medianBlur(in, out, 3)), 4));
  }
}
