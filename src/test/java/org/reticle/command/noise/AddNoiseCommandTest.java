package org.reticle.command.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.testing.Macros.call;

import ij.ImagePlus;
import ij.process.ImageStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class AddNoiseCommandTest {
  @ParameterizedTest
  @CsvSource({
    "'',100,10",
    "model=Rayleigh a=5 b=100,113.862,4.633",
    "model=erlang a=0.5 b=4,108,4",
    "model=Exponential,110,10",
    "model=Uniform a=0 b=12,106,3.464",
    "model=Impulse a=0.1 b=0,90,30",
    "model=Poisson a=4 b=15,100,25",
    "model=Periodic amplitude=20,100,14.142"
  })
  void givesTheModelsMeanAndDeviation(String options, double mean, double deviation) {
    ImageStatistics statistics =
        Macros.command("Add Noise", options + " seed=1 output=[New 32-bit]", flat())
            .image()
            .getRawStatistics();
    assertEquals(mean, statistics.mean, 0.02 * deviation);
    assertEquals(deviation, statistics.stdDev, 0.02 * deviation);
  }

  @Test
  void periodicIsTheStatedSine() {
    Reference.assertPixels(
        Macros.command(
                "Add Noise",
                "model=Periodic amplitude=7 fx=0.123 fy=-0.31 phase=30 output=[New 32-bit]",
                flat())
            .pixels(),
        1e-4,
        at -> 100 + 7 * Math.sin(2 * Math.PI * (0.123 * at.x() - 0.31 * at.y()) + Math.PI / 6));
  }

  @Test
  void refusesAParameterThatTheModelCannotTake() {
    Macros.assertRefused("b, the shape", call("Add Noise", "model=Erlang b=1.5"), flat());
  }

  private static ImagePlus flat() {
    return Macros.imagePlus("flat", TestImages.of(200, 200, PixelType.UINT8, (x, y, z) -> 100));
  }
}
