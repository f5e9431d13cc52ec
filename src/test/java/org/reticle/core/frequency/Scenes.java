package org.reticle.core.frequency;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import imagingbook.sampleimages.GeneralSampleImage;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.reticle.core.noise.AddNoise;
import org.reticle.core.noise.Comparison;
import org.reticle.core.noise.NoiseModel;
import org.reticle.core.sample.Sample;
import org.reticle.testing.SharedData;
import org.reticle.testing.TestImages;

/** Pictures and measures that the frequency tests share. */
final class Scenes {
  static final Job JOB = Job.standard();
  static final Hyperstack CELLS = Sample.CELLS.clean(1, JOB);

  private Scenes() {}

  static Hyperstack photograph(String name) {
    return gray(GeneralSampleImage.valueOf(name).getImagePlus());
  }

  static Hyperstack shared(String name) {
    return gray(IJ.openImage(SharedData.path(name).toString()));
  }

  static Hyperstack crop(Hyperstack image, int left, int top, int width, int height) {
    Plane plane = plane(image);
    return TestImages.of(
        width, height, PixelType.FLOAT32, (x, y, z) -> plane.get(left + x, top + y));
  }

  static Plane plane(Hyperstack image) {
    return image.plane(Position.FIRST);
  }

  static Hyperstack noisy(Hyperstack image, double sigma, long seed) {
    return new AddNoise(NoiseModel.GAUSSIAN, 0, sigma, seed).applyTo(image);
  }

  static Hyperstack unrounded(Operation operation, Hyperstack image) {
    return Runner.standard().apply(operation, image, PixelType.FLOAT32);
  }

  static double mse(Hyperstack a, Hyperstack b) {
    return mse(a, b, Region.ALL);
  }

  static double mse(Hyperstack a, Hyperstack b, Region region) {
    return a.layout().positions().stream()
        .mapToDouble(at -> Comparison.of(a.only(at), b.only(at), region, 255, JOB).mse())
        .average()
        .orElseThrow();
  }

  private static Hyperstack gray(ImagePlus image) {
    ImageProcessor pixels = image.getProcessor().convertToByteProcessor();
    return Hyperstack.of(
        Plane.wrap((byte[]) pixels.getPixels(), 0, image.getWidth(), image.getHeight()));
  }
}
