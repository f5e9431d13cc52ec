package org.reticle.command.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.testing.Macros.call;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

class CompareCommandTest {
  @ParameterizedTest
  @CsvSource({"UINT8,'',255", "UINT16,'',65535", "FLOAT32,'',19", "UINT16,peak=4095,4095"})
  void thePeakFollowsTheReference(PixelType type, String option, double peak) {
    ResultsTable table =
        Macros.command(
                "Compare",
                "reference=truth " + option,
                Macros.imagePlus("truth", TestImages.of(20, 20, type, (x, y, z) -> x)),
                Macros.imagePlus("a", TestImages.of(20, 20, PixelType.FLOAT32, (x, y, z) -> x + 3)))
            .table();
    assertEquals(9, table.getValue("MSE", 0));
    assertEquals(3, table.getValue("MaxError", 0));
    assertEquals(20 * Math.log10(peak / 3), table.getValue("PSNR", 0), 1e-9);
  }

  @Test
  void oneReferencePlaneServesAStackWithinTheSelection() {
    Layout layout = Layout.of(20, 20, PixelType.UINT8);
    ResultsTable table =
        Macros.run(
                "makeRectangle(0, 0, 5, 4);" + call("Compare", "reference=truth"),
                Macros.imagePlus("truth", Hyperstack.create(layout)),
                Macros.imagePlus(
                    "a", TestImages.of(layout.withPlanes(1, 3, 1), (x, y, z) -> x * z)))
            .table();
    assertArrayEquals(new double[] {0, 4, 8}, table.getColumn("MaxError"));
    assertArrayEquals(new double[] {20, 20, 20}, table.getColumn("N"));
  }

  @Test
  void refusesAMissingOrUnlikeReference() {
    Macros.assertRefused(
        "but the reference is", call("Compare", "reference=2"), stack(2), stack(3));
    Macros.assertRefused("reference is missing", call("Compare", ""), stack(1));
  }

  private static ImagePlus stack(int slices) {
    Layout layout = Layout.of(20, 20, PixelType.UINT8).withPlanes(1, slices, 1);
    return Macros.imagePlus("" + slices, Hyperstack.create(layout));
  }
}
