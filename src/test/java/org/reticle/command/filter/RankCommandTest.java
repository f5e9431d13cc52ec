package org.reticle.command.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.testing.Reference.assertSamePixels;

import ij.ImagePlus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

class RankCommandTest {
  @ParameterizedTest
  @CsvSource({"UINT8,0.5", "UINT8,7", "UINT16,1.5", "UINT16,2.5", "UINT16,40", "FLOAT32,4"})
  void diskEqualsImageJsMinimumAndMaximum(PixelType type, double radius) {
    Hyperstack noise = new TestImages.Spec(70, 50, 1, PixelFormat.gray(type), 0, 2).create();
    for (String rank : new String[] {"Min", "Max"}) {
      assertSame(
          noise,
          "run('" + rank + "imum...', 'radius=" + radius + "');",
          Macros.call("Rank", "type=" + rank + " shape=Disk radius=" + radius));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "type=Min,1",
    "type=Max,81",
    "type=Midpoint,41",
    "type=Percentile percentile=25,9",
    "type=Percentile percentile=31.25,12.5",
    "type=Alpha-trimmed d=6,25.666666"
  })
  void takesEachStatisticOfTheFirstNineSquares(String options, float expected) {
    ImagePlus result = Macros.command("Rank", options + " output=[New 32-bit]", squares()).image();
    assertEquals(expected, result.getProcessor().getf(1, 1), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "type=Alpha-trimmed d=10,d must be an even number from 0 to 8",
    "type=Alpha-trimmed d=3,d must be an even number from 0 to 8",
    "type=Percentile percentile=101,percentile must be"
  })
  void refusesWhatHasNoMeaning(String options, String message) {
    Macros.assertRefused(message, Macros.call("Rank", options), squares());
  }

  private static ImagePlus squares() {
    return Macros.imagePlus(
        "a", TestImages.of(3, 3, PixelType.UINT8, (x, y, z) -> Math.pow(1 + x + 3 * y, 2)));
  }

  private static void assertSame(Hyperstack image, String expectedMacro, String macro) {
    assertSamePixels(
        Macros.run(expectedMacro, Macros.imagePlus("a", image)).pixels(),
        Macros.run(macro, Macros.imagePlus("a", image)).pixels(),
        0);
  }
}
