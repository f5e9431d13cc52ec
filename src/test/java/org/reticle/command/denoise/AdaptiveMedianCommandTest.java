package org.reticle.command.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

class AdaptiveMedianCommandTest {
  @ParameterizedTest
  @CsvSource({"1,255", "2,106", "150,106"})
  void growsPastAClusterOfImpulsesIfItMay(int radius, int expected) {
    ImagePlus result = Macros.command("Adaptive Median", "radius=" + radius, cluster()).image();
    assertEquals(expected, result.getProcessor().get(4, 4));
    assertEquals(101, result.getProcessor().get(1, 1));
  }

  @Test
  void refusesARadiusOfZero() {
    Macros.assertRefused("radius must be", Macros.call("Adaptive Median", "radius=0"), cluster());
  }

  /** A ramp with a white square of 3×3 at its centre. */
  private static ImagePlus cluster() {
    return Macros.imagePlus(
        "a",
        TestImages.of(
            9,
            9,
            PixelType.UINT8,
            (x, y, z) -> Math.abs(x - 4) <= 1 && Math.abs(y - 4) <= 1 ? 255 : 100 + x));
  }
}
