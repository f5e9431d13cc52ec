package org.reticle.core.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Runner;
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
        PROMISED * LinearReference.range(spec),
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

  /** The worst image is high where a weight is too large and low elsewhere, on all three axes. */
  @ParameterizedTest
  @ValueSource(doubles = {0.12, 0.3, 0.6, 1.1, 2.09, 2.99, 3, 4.5, 6, 9, 15, 100.5, 1000})
  void noImageCanBreakThePromisedError(double sigma) {
    int radius = (int) Math.ceil(7 * sigma);
    double[] bell = weights(sigma, radius);
    for (int phase = 0; phase < 4; phase++) {
      int centre = radius + (int) (phase * Math.max(1, sigma / 6));
      Hyperstack impulse =
          TestImages.of(
              1, centre + radius + 1, PixelType.FLOAT32, (x, y, z) -> y == centre ? 1 : 0);
      float[] response =
          new Gaussian(0, sigma, 0).applyTo(impulse).plane(Position.FIRST).toFloats();
      double misplaced = 0;
      for (int offset = -radius; offset <= radius; offset++) {
        misplaced += Math.abs(response[centre + offset] - bell[Math.abs(offset)]) / 2;
      }
      assertTrue(3 * misplaced < PROMISED, "misplaced weight " + misplaced);
    }
  }

  @ParameterizedTest
  @EnumSource(Border.class)
  void aDeepStackIsTheSameWholeAsSliceBySlice(Border border) {
    Hyperstack stack =
        new TestImages.Spec(5, 4, 120, PixelFormat.gray(PixelType.FLOAT32), 0.001, 2).create();
    Runner runner = Runner.standard().with(border);
    for (Gaussian gaussian : List.of(new Gaussian(1, 4, 3), new Gaussian(1, 1, 7))) {
      Hyperstack bySlice = Hyperstack.create(stack.layout());
      stack.layout().positions().forEach(at -> runner.run(gaussian, stack, bySlice, List.of(at)));
      Reference.assertSamePixels(bySlice, runner.apply(gaussian, stack), 0);
    }
  }

  @Test
  void refusesASigmaThatIsNoNumber() {
    assertEquals(
        "sigmay must be from 0 to 1000, but is NaN",
        assertThrows(RefusalException.class, () -> new Gaussian(1, Double.NaN, 0)).getMessage());
  }

  /** The normalised Gaussian from its centre outwards. */
  private static double[] weights(double sigma, int radius) {
    double[] bell = new double[radius + 1];
    Arrays.setAll(bell, x -> x == 0 ? 1 : Math.exp(-0.5 * x * x / sigma / sigma));
    double total = 2 * Arrays.stream(bell).sum() - 1;
    return Arrays.stream(bell).map(weight -> weight / total).toArray();
  }

  /** For each place on an axis, the weight that the uncut Gaussian gives to each other. */
  private static double[][] weights(double sigma, int length, Border border) {
    int radius = (int) Math.ceil(8 * sigma);
    double[] bell = weights(sigma, radius);
    double[][] weights = new double[length][length];
    for (int at = 0; at < length; at++) {
      for (int offset = -radius; offset <= radius; offset++) {
        int from = border.resolve(at + offset, length);
        if (from >= 0) {
          weights[at][from] += bell[Math.abs(offset)];
        }
      }
    }
    return weights;
  }
}
