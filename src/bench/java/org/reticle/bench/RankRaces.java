package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import java.util.List;
import java.util.function.Supplier;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

public final class RankRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Min 15×15", rank("type=Min radius=7"))
            .against("OpenCV", openCv(noisy(16), RankRaces::erode), 4),
        Race.of("Min, disc of radius 7", rank("type=Min radius=7 shape=Disk"))
            .against("ImageJ", imageJ("Minimum...", "radius=7", noisy(16)), 1 / 8.0),
        Race.of("Min 101×101", rank("type=Min radius=50"))
            .against("Reticle, 11×11", rank("type=Min radius=5"), 2),
        Race.of("Max 101×101", rank("type=Max radius=50"))
            .against("Reticle, 11×11", rank("type=Max radius=5"), 2),
        Race.of(
                "Min, ball of radius 2, 256×256×64",
                reticle("Rank", "type=Min radius=2 radiusz=2 shape=Disk", noisy(16, 256, 256, 64)))
            .against("ImageJ", imageJ("Minimum 3D...", "x=2 y=2 z=2", noisy(16, 256, 256, 64)), 1),
        Race.of("Midpoint 15×15", rank("type=Midpoint radius=7")),
        Race.of("Percentile 15×15", rank("type=Percentile percentile=20 radius=7")),
        Race.of("Alpha-trimmed 5×5", rank("type=Alpha-trimmed d=10 radius=2")),
        Race.of("Alpha-trimmed 15×15", rank("type=Alpha-trimmed d=100 radius=7")),
        Race.of("Adaptive Median", reticle("Adaptive Median", "radius=3", noisy(16))));
  }

  private static Supplier<Race.Trial> rank(String options) {
    return reticle("Rank", options, noisy(16));
  }

  private static void erode(Mat in, Mat out) {
    Imgproc.erode(in, out, Imgproc.getStructuringElement(Imgproc.MORPH_RECT, new Size(15, 15)));
  }
}
