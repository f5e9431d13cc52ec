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

  @ParameterizedTest
  @CsvSource({"UINT8", "UINT16", "FLOAT32"})
  void equalsImageJsMedianAtRadius200(PixelType type) {
    Hyperstack noise = new TestImages.Spec(12, 9, 1, PixelFormat.gray(type), 0, 2).create();
    assertSamePixels(
        Macros.run("run('Median...', 'radius=200');", Macros.imagePlus("a", noise)).pixels(),
        Macros.command("Median", "shape=Disk radius=200", Macros.imagePlus("a", noise)).pixels(),
        0);
  }

  /** At the border ImageJ's 3D filter shrinks its window, so only the inside is compared. */
  @Test
  void ballEqualsImageJs3dMedianInside() {
    Hyperstack noise =
        new TestImages.Spec(20, 16, 7, PixelFormat.gray(PixelType.UINT16), 0, 2).create();
    String inside = "makeRectangle(3, 3, 14, 10); run('Duplicate...', 'duplicate range=3-5');";
    assertSamePixels(
        Macros.run("run('Median 3D...', 'x=3 y=3 z=2');" + inside, Macros.imagePlus("a", noise))
            .pixels(),
        Macros.run(
                Macros.call("Median", "shape=Disk radius=3 radiusz=2") + inside,
                Macros.imagePlus("a", noise))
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
