package org.reticle.core.denoise;

import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Window;
import org.reticle.core.noise.NoiseLevel;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class AdaptiveMeanTest {
  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(20, 3);
  }

  @Provide
  Arbitrary<Window> windows() {
    return TestImages.windows(5, 1);
  }

  @Property(seed = "1", tries = 120)
  void matchesItsFormula(
      @ForAll("images") TestImages.Spec spec,
      @ForAll("windows") Window window,
      @ForAll Border border) {
    PixelType type = spec.format().type();
    double noise = Math.pow((type.isInteger() ? type.max() - type.min() : 2000) / 4.0, 2);
    Reference.check(
        new AdaptiveMean(window, noise),
        spec.create(),
        border,
        1e-2,
        pixel -> formula(pixel, window, noise));
  }

  @Test
  void measuresSmallNoiseOnAHighLevel() {
    Window window = Window.square(4);
    for (PixelType type : new PixelType[] {PixelType.UINT16, PixelType.FLOAT32}) {
      Random random = new Random(1);
      Hyperstack image = TestImages.of(40, 40, type, (x, y, z) -> 60_000 + random.nextGaussian());
      Reference.check(
          new AdaptiveMean(window, 0.5),
          image,
          Border.REPLICATE,
          0.004,
          pixel -> formula(pixel, window, 0.5));
    }
  }

  @Test
  void estimatesTheNoiseOfEachPlane() {
    Random random = new Random(1);
    Window window = Window.square(2);
    Hyperstack stack =
        TestImages.of(
            Layout.of(40, 40, PixelType.FLOAT32).withPlanes(1, 2, 1),
            (x, y, z) -> (x < 20 ? 0 : 100) + (1 + 9 * z) * random.nextGaussian());
    double[] noise =
        stack.layout().positions().stream()
            .mapToDouble(position -> Math.pow(NoiseLevel.sigma(stack.plane(position)), 2))
            .toArray();
    Reference.check(
        new AdaptiveMean(window),
        stack,
        Border.REPLICATE,
        1e-4,
        pixel -> formula(pixel, window, noise[pixel.position().slice()]));
  }

  @Test
  void aConstantImageAndAnInfinitePixelStay() {
    Hyperstack image =
        TestImages.of(
            9,
            9,
            PixelType.FLOAT32,
            (x, y, z) -> x == 4 && y == 3 ? Double.NEGATIVE_INFINITY : 0.1);
    Reference.assertSamePixels(image, new AdaptiveMean(Window.square(2)).applyTo(image), 0);
    Reference.assertSamePixels(image, new AdaptiveMean(Window.square(2), 9).applyTo(image), 0);
  }

  private static double formula(Reference.Pixel pixel, Window window, double noise) {
    double[] values = pixel.values(window);
    double share = Math.min(1, noise / StatUtils.populationVariance(values));
    return pixel.value() - share * (pixel.value() - StatUtils.mean(values));
  }
}
