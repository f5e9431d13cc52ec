package org.reticle.core.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class ResampleTest {
  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(30, 2);
  }

  @Property(seed = "1", tries = 60)
  void picksAndReplicates(
      @ForAll("images") TestImages.Spec spec, @ForAll @IntRange(min = 1, max = 5) int factor) {
    Hyperstack image = spec.create();
    Reference.check(
        resample(factor, Resample.Method.PICK),
        image,
        Border.ZERO,
        0,
        pixel -> at(pixel, pixel.x() * factor, pixel.y() * factor));
    Reference.check(
        resample(factor, Resample.Method.REPLICATE),
        image,
        Border.ZERO,
        0,
        pixel -> at(pixel, Math.floorDiv(pixel.x(), factor), Math.floorDiv(pixel.y(), factor)));
  }

  @Property(seed = "1", tries = 150)
  void averagesWholeBlocks(
      @ForAll("images") TestImages.Spec spec, @ForAll @IntRange(min = 1, max = 12) int factor) {
    Resample average = resample(factor, Resample.Method.AVERAGE);
    Hyperstack image = spec.create();
    Layout result = average.resultLayout(image.layout());
    assertEquals(Math.max(1, spec.width() / factor), result.width());
    int width = Math.min(factor, spec.width());
    int height = Math.min(factor, spec.height());
    Reference.check(
        average,
        image,
        Border.ZERO,
        result.type().isInteger() ? 0 : 1e-3,
        pixel ->
            IntStream.range(0, width * height)
                .mapToDouble(
                    i -> at(pixel, pixel.x() * factor + i % width, pixel.y() * factor + i / width))
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN));
  }

  @Property(seed = "1", tries = 20)
  void interpolatesAsAScalingDoes(
      @ForAll("images") TestImages.Spec spec, @ForAll Interpolation interpolation) {
    Hyperstack image = spec.create();
    Mapping triple = Mapping.scaling(3, 3, Point.ZERO);
    Reference.assertSamePixels(
        new Warp(triple, Canvas.fit(image.layout(), triple), interpolation).applyTo(image),
        new Resample(3, Resample.Method.INTERPOLATE, interpolation).applyTo(image),
        1e-3);
  }

  private static Resample resample(int factor, Resample.Method method) {
    return new Resample(factor, method, Interpolation.BILINEAR);
  }

  private static double at(Reference.Pixel pixel, int x, int y) {
    return pixel.at(x - pixel.x(), y - pixel.y(), 0);
  }
}
