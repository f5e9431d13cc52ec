package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import ij.process.ImageProcessor;
import imagingbook.common.filter.edgepreserving.KuwaharaF;
import imagingbook.common.filter.edgepreserving.KuwaharaFilterScalar;
import java.util.List;
import java.util.function.Supplier;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.reticle.bench.Race.Trial;

/** The filters that are built on window sums. */
public final class MeanRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Mean 15×15", mean("radius=7", 16))
            .against("ImageJ", imageJMean(7, 16), 1 / 8.0)
            .against(
                "OpenCV",
                openCv(noisy(16), (in, out) -> Imgproc.blur(in, out, new Size(15, 15))),
                2.5),
        Race.of("Mean, disc of radius 7", mean("radius=7 shape=Disk", 16))
            .against("ImageJ", imageJMean(7, 16), 1 / 8.0),
        Race.of("Mean, disc of radius 50, 32-bit", mean("radius=50 shape=Disk", 32))
            .against("ImageJ", imageJMean(50, 32), 1),
        Race.of("Mean 101×101", mean("radius=50", 16))
            .against("Reticle at radius 5", mean("radius=5", 16), 2),
        Race.of("Mean 101×101, 32-bit", mean("radius=50", 32))
            .against("Reticle at radius 5", mean("radius=5", 32), 2),
        Race.of(
                "Mean 3D, ball of radius 2, 256×256×64",
                reticle("Mean", "radius=2 radiusz=2 shape=Disk", noisy(16, 256, 256, 64)))
            .against("ImageJ", imageJ("Mean 3D...", "x=2 y=2 z=2", noisy(16, 256, 256, 64)), 1),
        Race.of("Mean 15×15, geometric", mean("radius=7 type=Geometric", 16)),
        Race.of("Mean 15×15, contraharmonic", mean("radius=7 type=Contraharmonic", 16)),
        Race.of("Kuwahara, radius 2", kuwahara(2))
            .against("imagingbook", MeanRaces::imagingbookKuwahara, 1 / 6.0),
        Race.of("Kuwahara, radius 50", kuwahara(50)).against("Reticle at radius 5", kuwahara(5), 2),
        Race.of("Adaptive Mean 7×7", reticle("Adaptive Mean", "radius=3", noisy(16))));
  }

  private static Supplier<Trial> mean(String options, int bits) {
    return reticle("Mean", options, noisy(bits));
  }

  private static Supplier<Trial> imageJMean(int radius, int bits) {
    return imageJ("Mean...", "radius=" + radius, noisy(bits));
  }

  private static Supplier<Trial> kuwahara(int radius) {
    return reticle("Kuwahara", "radius=" + radius, noisy(16));
  }

  private static Trial imagingbookKuwahara() {
    ImageProcessor original = noisy(16).get().getProcessor();
    ImageProcessor work = original.duplicate();
    KuwaharaF.Parameters parameters = new KuwaharaF.Parameters();
    parameters.radius = 2;
    return new Trial(
        () -> work.insert(original, 0, 0),
        () -> new KuwaharaFilterScalar(parameters).applyTo(work));
  }
}
