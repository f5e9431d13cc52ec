package org.reticle.core.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class RangeFilterTest {
  @Provide
  Arbitrary<TestImages.Spec> stacks() {
    return TestImages.specs(18, 3);
  }

  @Provide
  Arbitrary<Double> shares() {
    return Arbitraries.of(1e-9, 0.001, 0.02, 0.2, 1.0, 1e6);
  }

  @Property(seed = "1", tries = 100)
  void matchesItsFormula(
      @ForAll("stacks") TestImages.Spec spec,
      @ForAll("shares") double share,
      @ForAll boolean volume) {
    PixelType type = spec.format().type();
    double span = type.isInteger() ? type.max() - type.min() : 2000;
    Reference.check(
        new RangeFilter(OptionalDouble.of(share * span), volume),
        spec.create(),
        Border.REPLICATE,
        1e-4 * span,
        pixel -> formula(pixel, share * span, volume));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 0.5})
  void outliersCoarsenNothing(double range) {
    Random random = new Random(1);
    double[] odd = {Double.POSITIVE_INFINITY, Double.NaN, 3e38, -3e38, -0.0, 0};
    Reference.check(
        new RangeFilter(range),
        TestImages.of(
            40,
            20,
            PixelType.FLOAT32,
            (x, y, z) -> y == 0 ? odd[x % odd.length] : random.nextGaussian()),
        Border.REPLICATE,
        1e-4,
        pixel -> formula(pixel, range, false));
  }

  /** The hardest case for the cells: a far peak that is spread over the width of one. */
  @Test
  void weighsTheTailRightForALonePixel() {
    Hyperstack image =
        TestImages.of(
            1000, 1000, PixelType.FLOAT32, (x, y, z) -> x + y > 0 ? 0.0156 * (x % 2) : 5.26);
    Position first = new Position(0, 0, 0);
    assertEquals(
        formula(new Reference.Pixel(image, Border.ZERO, first, 0, 0, 0), 1, false),
        new RangeFilter(1).applyTo(image).plane(first).get(0, 0),
        1e-3 * 5.26);
  }

  private static double formula(Reference.Pixel pixel, double range, boolean volume) {
    double centre = pixel.value();
    double sum = 0;
    double total = 0;
    for (Position position : pixel.image().layout().positions()) {
      if (volume || position.equals(pixel.position())) {
        for (float value : pixel.image().plane(position, pixel.component()).toFloats()) {
          double distance = (value - centre) / range;
          if (Double.isFinite(distance)) {
            sum += Math.exp(-distance * distance / 2) * value;
            total += Math.exp(-distance * distance / 2);
          }
        }
      }
    }
    return Double.isFinite(centre) ? sum / total : centre;
  }
}
