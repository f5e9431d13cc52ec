package org.reticle.core.frequency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.reticle.core.frequency.Scenes.noisy;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Border;
import org.reticle.core.image.Halo;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.RefusalException;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class DegradeTest {
  @Provide
  Arbitrary<TestImages.Spec> specs() {
    return TestImages.specs(12, 3);
  }

  @Property(seed = "1", tries = 60)
  void isTheConvolution(@ForAll("specs") TestImages.Spec spec, @ForAll Border border) {
    Random random = new Random(spec.seed());
    Layout size =
        Layout.of(1 + random.nextInt(6), 1 + random.nextInt(6), PixelType.FLOAT32)
            .withPlanes(1, 1 + random.nextInt(spec.slices()), 1);
    Psf psf = Psf.of(TestImages.of(size, (x, y, z) -> 0.5 + random.nextDouble()));
    Halo reach = psf.reach();
    Reference.check(
        new Degrade(psf, 0, 1),
        spec.create(),
        border,
        0.1,
        pixel -> {
          double sum = 0;
          double weight = 0;
          for (int dz = -reach.z(); dz <= reach.z(); dz++) {
            for (int dy = -reach.y(); dy <= reach.y(); dy++) {
              for (int dx = -reach.x(); dx <= reach.x(); dx++) {
                double value = pixel.at(-dx, -dy, -dz);
                sum += Double.isNaN(value) ? 0 : psf.at(dx, dy, dz) * value;
                weight += Double.isNaN(value) ? 0 : psf.at(dx, dy, dz);
              }
            }
          }
          return Double.isNaN(pixel.value()) ? Double.NaN : sum / weight;
        });
  }

  @Test
  void shapesHaveTheirSizes() {
    assertEquals(1 / (2 * Math.PI * 9), Psf.gaussian(3, 0).at(0, 0, 0), 1e-6);
    assertEquals(
        Math.exp(-2), Psf.gaussian(3, 1).at(0, 0, 2) / Psf.gaussian(3, 1).at(0, 0, 0), 1e-6);
    assertEquals(1 / (Math.PI * 25), Psf.disk(5).at(2, -3, 0), 1e-5);
    assertEquals(0, Psf.disk(5).at(5, 4, 0));
    assertEquals(new Halo(4, 0, 0), Psf.motion(9, 0).reach());
    assertEquals(1 / 9.0, Psf.motion(9, 90).at(0, -4, 0), 0.002);
    assertEquals(Math.sqrt(2) / 10, Psf.motion(10, 45).at(2, 2, 0), 0.002);
    for (Psf point : List.of(Psf.gaussian(0, 0), Psf.disk(0), Psf.motion(0, 30))) {
      assertEquals(1, point.at(0, 0, 0));
    }
  }

  @Test
  void addsNoiseOfItsOwnToEachSlice() {
    Hyperstack zeros = Hyperstack.create(Layout.of(99, 99, PixelType.FLOAT32).withPlanes(1, 2, 1));
    Reference.assertSamePixels(
        noisy(zeros, 3, 5), new Degrade(Psf.gaussian(1, 1), 3, 5).applyTo(zeros), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, Double.NaN})
  void refusesAPsfThatIsNoLight(double value) {
    Hyperstack image = TestImages.of(3, 3, PixelType.FLOAT32, (x, y, z) -> value);
    assertThrows(RefusalException.class, () -> Psf.of(image));
  }
}
