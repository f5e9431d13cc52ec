package org.reticle.core.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.TestImages;

class NoiseLevelTest {
  private static double sigma(int width, int height, TestImages.Formula formula) {
    return NoiseLevel.sigma(
        TestImages.of(width, height, PixelType.FLOAT32, formula).plane(Position.FIRST));
  }

  @Test
  void readsNoiseOnARampWithMissingPixels() {
    Random random = new Random(1);
    TestImages.Formula noisy =
        (x, y, z) -> random.nextInt(100) == 0 ? Double.NaN : x + 7 * random.nextGaussian();
    assertEquals(7, sigma(200, 200, noisy), 0.3);
  }

  @Test
  void tinyAndConstantPlanesHaveNone() {
    assertEquals(0, sigma(1, 1, (x, y, z) -> 5));
    assertEquals(0, sigma(50, 1, (x, y, z) -> x % 3));
    assertEquals(0, sigma(50, 50, (x, y, z) -> 5));
    assertEquals(0, sigma(50, 50, (x, y, z) -> Double.NaN));
  }
}
