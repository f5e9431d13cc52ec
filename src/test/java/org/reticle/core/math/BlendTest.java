package org.reticle.core.math;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class BlendTest {
  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(20, 3);
  }

  @Property(seed = "1", tries = 40)
  void followsItsFormula(@ForAll("images") TestImages.Spec spec, @ForAll PixelType maskType) {
    Hyperstack other =
        TestImages.of(spec.width(), spec.height(), PixelType.UINT8, (x, y, z) -> 9 * y);
    Reference.check(
        Blend.weighted(other, 0.3),
        spec.create(),
        Border.ZERO,
        0.01,
        at -> 0.3 * at.value() + 0.7 * 9 * at.y());
    double white = maskType.isInteger() ? maskType.max() : 1;
    double level = maskType.isInteger() ? 51 : 0.25;
    Hyperstack mask = TestImages.of(spec.width(), spec.height(), maskType, (x, y, z) -> level);
    Reference.check(
        Blend.masked(other, mask),
        spec.create(),
        Border.ZERO,
        0.01,
        at -> level / white * at.value() + (1 - level / white) * 9 * at.y());
  }

  @Test
  void aSideWithoutWeightHasNoSay() {
    Hyperstack image = TestImages.of(2, 1, PixelType.FLOAT32, (x, y, z) -> x == 0 ? Double.NaN : 5);
    Hyperstack other = TestImages.of(2, 1, PixelType.FLOAT32, (x, y, z) -> x == 0 ? 5 : Double.NaN);
    for (PixelType type : PixelType.values()) {
      Hyperstack mask = TestImages.of(2, 1, type, (x, y, z) -> x == 0 ? -1 : 1e6);
      Reference.assertPixels(Blend.masked(other, mask).applyTo(image), 0, at -> 5);
    }
  }
}
