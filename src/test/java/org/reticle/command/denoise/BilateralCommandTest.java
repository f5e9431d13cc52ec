package org.reticle.command.denoise;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Reference.assertSamePixels;

import ij.IJ;
import ij.ImagePlus;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.denoise.Bilateral;
import org.reticle.core.denoise.RangeFilter;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

/** Bilateral, and Range Filter, which is Bilateral without its spatial term. */
class BilateralCommandTest {
  private final Hyperstack colours = new TestImages.Spec(20, 15, 3, PixelFormat.RGB, 0, 2).create();

  @Test
  void everyKeyReachesTheFilter() {
    assertSamePixels(
        new Bilateral(3, 0.5, 40, Bilateral.Method.FAST).applyTo(colours),
        run("Bilateral", "sigma=3 sigmaz=0.5 range=40 method=Fast", colours),
        0);
    assertSamePixels(
        new RangeFilter(OptionalDouble.of(40), true).applyTo(colours),
        run("Range Filter", "range=40 volume", colours),
        0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Bilateral", "Range Filter"})
  void anUnsetRangeFollowsEachChannelsNoise(String name) {
    ImagePlus image = IJ.createHyperStack("a", 64, 64, 2, 1, 1, 32);
    Random random = new Random(1);
    float[] noise = {0.001f, 1000};
    for (int channel = 0; channel < 2; channel++) {
      float[] pixels = (float[]) image.getStack().getPixels(channel + 1);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = noise[channel] * (float) (random.nextGaussian() + (i % 64 < 32 ? 0 : 20));
      }
    }
    ImagePlus result = Macros.command(name, "", image).image();
    for (int channel = 0; channel < 2; channel++) {
      float[] pixels = (float[]) result.getStack().getPixels(channel + 1);
      double squares = 0;
      for (int i = 0; i < pixels.length; i++) {
        squares += Math.pow(pixels[i] / noise[channel] - (i % 64 < 32 ? 0 : 20), 2);
      }
      double left = Math.sqrt(squares / pixels.length);
      assertTrue(left < 0.4, "share of the noise that is left: " + left);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Bilateral", "Range Filter"})
  void anImageWithoutNoiseStays(String name) {
    Hyperstack step = TestImages.of(9, 9, PixelType.FLOAT32, (x, y, z) -> x < 4 ? -0.3 : 0.1);
    assertSamePixels(step, run(name, "", step), 0);
  }

  @ParameterizedTest
  @CsvSource({
    "Bilateral,range=0,range must be",
    "Range Filter,range=0,range must be",
    "Bilateral,sigma=200 sigmaz=200,none for method=Fast"
  })
  void refusesByName(String name, String options, String message) {
    Macros.assertRefused(message, Macros.call(name, options), Macros.imagePlus("a", colours));
  }

  private static Hyperstack run(String name, String options, Hyperstack image) {
    return Macros.command(name, options, Macros.imagePlus("a", image)).pixels();
  }
}
