package org.reticle.core.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.reticle.testing.TestImages;

class ValueRangeTest {
  @Property(seed = "1", tries = 20)
  void isThatOfAChannelsFiniteValuesOnAnyThreadCount(
      @ForAll PixelType type,
      @ForAll @IntRange(min = 1, max = 1100) int width,
      @ForAll @IntRange(min = 1, max = 3) int threads,
      @ForAll long seed) {
    Random random = new Random(seed);
    Layout layout = new Layout(width, 1 + random.nextInt(200), 2, 3, 1, PixelFormat.gray(type));
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    Hyperstack image =
        TestImages.of(
            layout,
            (x, y, z) ->
                !type.isInteger() && random.nextInt(3000) == 0
                    ? odd[random.nextInt(odd.length)]
                    : 128 + 20 * random.nextGaussian());
    DoubleSummaryStatistics plain = new DoubleSummaryStatistics();
    for (int slice = 0; slice < layout.slices(); slice++) {
      for (float value : image.plane(new Position(1, slice, 0)).toFloats()) {
        if (Float.isFinite(value)) {
          plain.accept(value);
        }
      }
    }
    assertEquals(
        new ValueRange(plain.getMin(), plain.getMax()),
        ValueRange.of(image, 1, Job.standard().withThreads(threads)));
  }

  @Test
  void isZeroWithoutAFiniteValue() {
    Hyperstack holes = TestImages.of(3, 2, PixelType.FLOAT32, (x, y, z) -> Double.NaN);
    assertEquals(new ValueRange(0, 0), ValueRange.of(holes, 0, Job.standard()));
  }
}
