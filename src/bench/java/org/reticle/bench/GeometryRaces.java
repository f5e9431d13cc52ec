package org.reticle.bench;

import static org.reticle.bench.Trials.SIDE;
import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import java.util.List;
import org.opencv.core.Point;
import org.opencv.imgproc.Imgproc;

public final class GeometryRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        rotation("Bilinear", 1 / 2.0, Imgproc.INTER_LINEAR),
        rotation("Bicubic", 1 / 4.0, Imgproc.INTER_CUBIC));
  }

  private static Race rotation(String interpolation, double ofImageJ, int openCvFlag) {
    String options = "angle=30 interpolation=" + interpolation;
    Point centre = new Point((SIDE - 1) / 2.0, (SIDE - 1) / 2.0);
    return Race.of("Rotate 30°, " + interpolation, reticle("Rotate", options, noisy(16)))
        .against("ImageJ", imageJ("Rotate... ", options, noisy(16)), ofImageJ)
        .against(
            "OpenCV",
            openCv(
                noisy(16),
                (in, out) ->
                    Imgproc.warpAffine(
                        in,
                        out,
                        Imgproc.getRotationMatrix2D(centre, -30, 1),
                        in.size(),
                        openCvFlag)),
            1.5);
  }
}
