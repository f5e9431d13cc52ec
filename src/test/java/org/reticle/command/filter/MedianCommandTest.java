package org.reticle.command.filter;

import static org.reticle.testing.Reference.assertSamePixels;

import ij.ImagePlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

class MedianCommandTest {
  @ParameterizedTest
  @CsvSource({"UINT8,1", "UINT8,7", "UINT16,1.5", "UINT16,2.5", "UINT16,15", "FLOAT32,4"})
  void diskEqualsImageJsMedian(PixelType type, double radius) {
    Hyperstack noise = new TestImages.Spec(70, 50, 1, PixelFormat.gray(type), 0, 2).create();
    assertSamePixels(
        Macros.run("run('Median...', 'radius=" + radius + "');", Macros.imagePlus("a", noise))
            .pixels(),
        Macros.command("Median", "shape=Disk radius=" + radius, Macros.imagePlus("a", noise))
            .pixels(),
        0);
  }

  @Test
  void refusesANegativeRadius() {
    ImagePlus image = Macros.imagePlus("a", TestImages.of(3, 3, PixelType.UINT8, (x, y, z) -> x));
    Macros.assertRefused(
        "Reticle Median: radius must be a number from 0 to 1000",
        Macros.call("Median", "radius=-1"),
        image);
  }
}
