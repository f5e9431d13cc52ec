package org.reticle.core.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.Runner;
import org.reticle.core.image.Window;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class AdaptiveMedianTest {
  @Provide
  Arbitrary<TestImages.Spec> stacks() {
    return TestImages.specs(20, 2);
  }

  @Property(seed = "1", tries = 100)
  void matchesItsDefinition(
      @ForAll("stacks") TestImages.Spec spec,
      @ForAll @IntRange(min = 1, max = 4) int radius,
      @ForAll Border border) {
    check(spec.create(), radius, border);
  }

  /** Here most squares grow, and slide from one pixel to the next. */
  @Property(seed = "1", tries = 40)
  void matchesItWhereExtremesAbound(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int radius, @ForAll boolean gaps) {
    Random random = new Random(seed);
    double[] levels = {0, -0.0, 0, 0, 9, 9, 9, 9, 4, gaps ? Double.NaN : 5};
    check(
        TestImages.of(
            40,
            9,
            PixelType.FLOAT32,
            (x, y, z) -> random.nextInt(40) < x ? 0 : levels[random.nextInt(levels.length)]),
        radius,
        Border.MIRROR);
  }

  @Test
  void clearsHalfSaltAndPepper() {
    Random random = new Random(1);
    TestImages.Formula clean = (x, y, z) -> 128 + 80 * Math.sin(x / 15.0) * Math.cos(y / 20.0);
    Hyperstack noisy =
        TestImages.of(
            200,
            200,
            PixelType.UINT8,
            (x, y, z) -> random.nextBoolean() ? 255 * random.nextInt(2) : clean.at(x, y, z));
    float[] result =
        Runner.standard()
            .with(Border.MIRROR)
            .apply(new AdaptiveMedian(7), noisy)
            .plane(new Position(0, 0, 0))
            .toFloats();
    int impulses = 0;
    double error = 0;
    for (int i = 0; i < result.length; i++) {
      impulses += result[i] == 0 || result[i] == 255 ? 1 : 0;
      error += Math.abs(result[i] - clean.at(i % 200, i / 200, 0));
    }
    assertEquals(0, impulses);
    assertTrue(error / result.length < 1.5, "mean error " + error / result.length);
  }

  private static void check(Hyperstack image, int radius, Border border) {
    Reference.check(new AdaptiveMedian(radius), image, border, 0, pixel -> expected(pixel, radius));
  }

  private static double expected(Reference.Pixel pixel, int radius) {
    double value = pixel.value();
    for (int r = 1; !Double.isNaN(value); r++) {
      double[] sorted = pixel.values(Window.square(r));
      Arrays.sort(sorted);
      double least = sorted[0];
      double greatest = sorted[sorted.length - 1];
      double median = RankFiltersTest.middle(sorted);
      if (r == radius || (least < median && median < greatest)) {
        return least < value && value < greatest ? value : median;
      }
    }
    return value;
  }
}
