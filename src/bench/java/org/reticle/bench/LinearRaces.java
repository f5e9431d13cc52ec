package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import ij.ImagePlus;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

public final class LinearRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        gaussian("", 2, noisy(16), 1 / 7.0).against("OpenCV", openCvGaussian(2), 1.2),
        gaussian("", 10, noisy(16), 1).against("OpenCV", openCvGaussian(10), 0.5),
        gaussian("", 100, noisy(16), 1),
        gaussian(", 256×256", 100, noisy(16, 256, 256, 1), 1),
        gaussian(", 2,000 planes of 64×64", 2, noisy(16, 64, 64, 2000), 1),
        gaussian3d(2, 256, 64),
        gaussian3d(30, 128, 256),
        Race.of("Smooth, pyramid 15×15", reticle("Smooth", "radius=7 kernel=Pyramid", noisy(16))),
        Race.of("Smooth, cone 15×15", reticle("Smooth", "radius=7 kernel=Cone", noisy(16))),
        convolve(7, noisy(16), ""),
        convolve(63, noisy(16, 512, 512, 1), ", 512×512"),
        Race.of("Edges, LoG σ=2", reticle("Edges", "method=LoG sigma=2", noisy(16))));
  }

  private static Race gaussian(String note, int sigma, Supplier<ImagePlus> image, double target) {
    return Race.of("Gaussian σ=" + sigma + note, reticle("Gaussian", "sigma=" + sigma, image))
        .against("ImageJ", imageJ("Gaussian Blur...", "sigma=" + sigma + " stack", image), target);
  }

  private static Supplier<Race.Trial> openCvGaussian(int sigma) {
    return openCv(noisy(16), (in, out) -> Imgproc.GaussianBlur(in, out, new Size(), sigma));
  }

  private static Race gaussian3d(int sigma, int side, int slices) {
    Supplier<ImagePlus> stack = noisy(16, side, side, slices);
    return Race.of(
            "Gaussian 3D σ=" + sigma + ", " + side + "×" + side + "×" + slices,
            reticle("Gaussian", "sigma=" + sigma + " sigmaz=" + sigma, stack))
        .against(
            "ImageJ",
            imageJ("Gaussian Blur 3D...", "x=" + sigma + " y=" + sigma + " z=" + sigma, stack),
            1);
  }

  /** With random weights, so that the kernel is not separable. */
  private static Race convolve(int side, Supplier<ImagePlus> image, String note) {
    Random random = new Random(1);
    String rows =
        Stream.generate(
                () ->
                    random
                        .ints(side, 1, 10)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
            .limit(side)
            .collect(Collectors.joining("\\n", "[", "]"));
    return Race.of(
            "Convolve " + side + "×" + side + note, reticle("Convolve", "kernel=" + rows, image))
        .against("ImageJ", imageJ("Convolve...", "text1=" + rows + " normalize", image), 1);
  }
}
