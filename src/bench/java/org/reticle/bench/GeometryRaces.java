package org.reticle.bench;

import static org.reticle.bench.Trials.SIDE;
import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.opencv.core.Point;
import org.opencv.imgproc.Imgproc;

public final class GeometryRaces implements Race.Card {
  private static final Pair WHOLE_PIXELS =
      new Pair(
          "Translate by whole pixels",
          "Translate",
          "dx=7 dy=3",
          "Translate...",
          "x=7 y=3 interpolation=None");
  private static final Pair BIN =
      new Pair("Resample, Average 2×2", "Resample", "factor=2", "Bin...", "x=2 y=2 bin=Average");
  private static final Pair BILINEAR_TURN =
      new Pair(
          "Rotate 30°, Bilinear",
          "Rotate",
          "angle=30 interpolation=Bilinear",
          "Rotate... ",
          "angle=30 interpolation=Bilinear");

  @Override
  public List<Race> races() {
    List<Race> races = new ArrayList<>();
    races.add(rotation("Bilinear", 1 / 2.0, Imgproc.INTER_LINEAR));
    races.add(rotation("Bicubic", 1 / 4.0, Imgproc.INTER_CUBIC));
    races.addAll(besideImageJ("16-bit", noisy(16)));
    races.addAll(besideImageJ("RGB", noisy(24)));
    for (Pair pair : List.of(WHOLE_PIXELS, BIN, BILINEAR_TURN)) {
      races.add(pair.race("256×256", noisy(16, 256, 256, 1)));
    }
    return races;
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

  private static List<Race> besideImageJ(String type, Supplier<ImagePlus> image) {
    return Stream.of(
            new Pair(
                "Rotate 30°, Nearest",
                "Rotate",
                "angle=30 interpolation=Nearest",
                "Rotate... ",
                "angle=30 interpolation=None"),
            new Pair("Rotate 90°", "Rotate", "angle=90", "Rotate 90 Degrees Right", ""),
            WHOLE_PIXELS,
            new Pair(
                "Translate, Bilinear",
                "Translate",
                "dx=7.3 dy=3.6",
                "Translate...",
                "x=7.3 y=3.6 interpolation=Bilinear"),
            new Pair(
                "Scale by 1.5",
                "Scale",
                "sx=1.5",
                "Scale...",
                "x=1.5 y=1.5 interpolation=Bilinear create"),
            new Pair(
                "Scale by 0.4",
                "Scale",
                "sx=0.4",
                "Scale...",
                "x=0.4 y=0.4 interpolation=Bilinear average create"),
            BIN,
            new Pair("Reflect left to right", "Reflect", "axis=Y", "Flip Horizontally", ""),
            new Pair("Reflect top to bottom", "Reflect", "axis=X", "Flip Vertically", ""))
        .map(pair -> pair.race(type, image))
        .toList();
  }

  /** A command of Reticle's and ImageJ's own for the same task. */
  private record Pair(String task, String name, String options, String label, String theirs) {
    Race race(String type, Supplier<ImagePlus> image) {
      return Race.of(task + ", " + type, reticle(name, options, image))
          .against("ImageJ", imageJ(label, theirs, image), 1);
    }
  }
}
