package org.reticle.testing;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import imagingbook.sampleimages.GeneralSampleImage;
import java.util.Random;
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

/** Clean 8-bit pictures, noise to put on them, and measures of what a denoiser leaves. */
public final class Scenes {
  private Scenes() {}

  /** The middle of a photograph, in grey. */
  public static Hyperstack photograph(GeneralSampleImage image, int side) {
    return middle(image.getImagePlus().getProcessor().convertToByte(false), side);
  }

  public static Hyperstack inColor(GeneralSampleImage image, int side) {
    return middle(image.getImagePlus().getProcessor(), side);
  }

  /** The middle of a sample image, scaled to 8 bits. */
  public static Hyperstack sample(Sample sample, int side) {
    ImageProcessor plane =
        Macros.imagePlus("clean", sample.clean(1, Job.standard())).getProcessor();
    plane.setMinAndMax(0, plane.getStats().max);
    return middle(plane.convertToByte(true), side);
  }

  public static Hyperstack shared(String name) {
    return Macros.pixels(IJ.openImage(SharedData.path(name).toString()));
  }

  public static Hyperstack noisy(
      Hyperstack image, NoiseModel model, double a, double b, PixelType type) {
    return Runner.standard().apply(new AddNoise(model, a, b, 1), image, type);
  }

  /** Adds Gaussian noise in which the neighbours of a row correlate, by at most a half. */
  public static Hyperstack scanned(
      Hyperstack image, double sigma, double correlation, PixelType type) {
    Random random = new Random(1);
    double angle = Math.asin(2 * correlation) / 2;
    double[] last = {0};
    Plane plane = plane(image);
    return TestImages.of(
        plane.width(),
        plane.height(),
        type,
        (x, y, z) -> {
          double carried = Math.sin(angle) * last[0];
          last[0] = random.nextGaussian();
          return plane.get(x, y) + sigma * (carried + Math.cos(angle) * last[0]);
        });
  }

  public static Hyperstack unrounded(Operation operation, Hyperstack image) {
    return Runner.standard().apply(operation, image, PixelType.FLOAT32);
  }

  public static Plane plane(Hyperstack image) {
    return image.plane(Position.FIRST);
  }

  /** In dB, for a peak of 255. */
  public static double psnr(Hyperstack image, Hyperstack truth) {
    return Comparison.of(image, truth, Region.ALL, 255, Job.standard()).psnr();
  }

  private static Hyperstack middle(ImageProcessor plane, int side) {
    plane.setRoi((plane.getWidth() - side) / 2, (plane.getHeight() - side) / 2, side, side);
    return Macros.pixels(new ImagePlus("clean", plane.crop()));
  }
}
