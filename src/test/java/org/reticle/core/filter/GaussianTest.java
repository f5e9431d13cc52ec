package org.reticle.core.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.RefusalException;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class GaussianTest {
  private static final double PROMISED = 2e-4;

  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(24, 4);
  }

  @Provide
  Arbitrary<Double> sigmas() {
    return Arbitraries.of(0.0, 0.2, 0.7, 1.0, 2.0, 2.9, 3.0, 4.5, 7.3, 40.0);
  }

  @Property(seed = "1", tries = 200)
  void matchesTheUncutGaussian(
      @ForAll("images") TestImages.Spec spec,
      @ForAll Border border,
      @ForAll("sigmas") double sigmaX,
      @ForAll("sigmas") double sigmaY,
      @ForAll("sigmas") double sigmaZ) {
    Hyperstack image = spec.create();
    PixelType type = spec.format().type();
    double range = type.isInteger() ? type.max() - type.min() : 2000;
    double[][] alongX = weights(sigmaX, spec.width(), border);
    double[][] alongY = weights(sigmaY, spec.height(), border);
    double[][] alongZ = weights(sigmaZ, spec.slices(), border);
    float[][][] pixels = new float[spec.format().components()][spec.slices()][];
    for (var position : image.layout().positions()) {
      for (int component = 0; component < pixels.length; component++) {
        pixels[component][position.slice()] = image.plane(position, component).toFloats();
      }
    }
    Reference.check(
        new Gaussian(sigmaX, sigmaY, sigmaZ),
        image,
        border,
        PROMISED * range,
        pixel -> {
          double sum = 0;
          double missing = 0;
          for (int z = 0; z < spec.slices(); z++) {
            for (int y = 0; y < spec.height(); y++) {
              double outer = alongZ[pixel.position().slice()][z] * alongY[pixel.y()][y];
              for (int x = 0; x < spec.width(); x++) {
                float value = pixels[pixel.component()][z][y * spec.width() + x];
                double weight = outer * alongX[pixel.x()][x];
                sum += Float.isNaN(value) ? 0 : weight * value;
                missing += Float.isNaN(value) ? weight : 0;
              }
            }
          }
          return Double.isNaN(pixel.value()) ? Double.NaN : sum / (1 - missing);
        });
  }

  @Test
  void refusesASigmaThatIsNoNumber() {
    assertEquals(
        "sigmay must be from 0 to 1000, but is NaN",
        assertThrows(RefusalException.class, () -> new Gaussian(1, Double.NaN, 0)).getMessage());
  }

  /** For each place on an axis, the weight that the uncut Gaussian gives to each other. */
  private static double[][] weights(double sigma, int length, Border border) {
    int radius = (int) Math.ceil(8 * sigma);
    double[] bell = new double[radius + 1];
    double total = 0;
    for (int offset = 0; offset <= radius; offset++) {
      bell[offset] = offset == 0 ? 1 : Math.exp(-0.5 * offset * offset / sigma / sigma);
      total += offset == 0 ? 1 : 2 * bell[offset];
    }
    double[][] weights = new double[length][length];
    for (int at = 0; at < length; at++) {
      for (int offset = -radius; offset <= radius; offset++) {
        int from = border.resolve(at + offset, length);
        if (from >= 0) {
          weights[at][from] += bell[Math.abs(offset)] / total;
        }
      }
    }
    return weights;
  }
}
