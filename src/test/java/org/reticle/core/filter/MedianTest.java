package org.reticle.core.filter;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.reticle.core.image.Border;
import org.reticle.core.image.Window;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class MedianTest {
  @Provide
  Arbitrary<TestImages.Spec> stacks() {
    return TestImages.specs(20, 3);
  }

  @Provide
  Arbitrary<Window> windows() {
    return TestImages.windows(4, 2);
  }

  @Property(seed = "1", tries = 150)
  void matchesASortOfTheWindow(
      @ForAll("stacks") TestImages.Spec spec,
      @ForAll("windows") Window window,
      @ForAll Border border) {
    Reference.check(new Median(window), spec.create(), border, 0, pixel -> median(pixel, window));
  }

  static double median(Reference.Pixel pixel, Window window) {
    if (Double.isNaN(pixel.value())) {
      return Double.NaN;
    }
    double[] values = pixel.values(window);
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
