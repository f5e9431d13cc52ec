package org.reticle.command.geometry;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;
import static org.reticle.testing.Macros.command;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class WarpByPointsCommandTest {
  private static final String NAME = "Warp by Points";
  private static final String SHIFT = "source=[1,1; 12,2; 3,9] target=[3,2; 14,3; 5,10]";

  @Test
  void reportsTheMatrixItsInverseAndTheResiduals() {
    Macros.Result result =
        command(NAME, "source=[0,0; 10,0; 10,10; 0,10] target=[0,0; 10,0; 14,10; 0,10]", ramp());
    ResultsTable table = result.table();
    assertEquals(4, table.size());
    assertEquals(14, table.getValue("TargetX", 2));
    assertEquals(1, table.getValue("Residual", 2), 1e-12);
    assertEquals(1, table.getValue("RMS", 0), 1e-12);
    assertEquals(1.2, table.getValue("M11", 0), 1e-12);
    assertEquals(-1, table.getValue("M13", 0), 1e-12);
    assertEquals(1 / 1.2, table.getValue("Inverse11", 3), 1e-12);
  }

  @Test
  void logsAMatrixThatTransformReads() {
    Macros.Result warped =
        command(
            NAME,
            "model=Homography source=[0,0; 19,0; 19,14; 0,14] target=[2,1; 17,0; 19,13; 1,11]",
            ramp());
    String matrix =
        warped
            .printed()
            .lines()
            .filter(line -> line.startsWith("matrix="))
            .findFirst()
            .orElseThrow();
    Reference.assertSamePixels(
        warped.pixels(), command("Transform", matrix, ramp()).pixels(), 1e-3);
  }

  @Test
  void takesPointsFromFilesAndSelections(@TempDir Path folder) throws IOException {
    Macros.Result expected = command(NAME, SHIFT + " width=25 height=12", ramp());
    Reference.assertPixels(
        expected.pixels(),
        0,
        at -> at.x() < 2 || at.y() < 1 || at.x() > 21 ? 0 : at.x() - 2 + 100 * (at.y() - 1));

    Path file = folder.resolve("my points.csv");
    Files.writeString(file, " ;Mean;X;Y\r\n1;0;1,0;1\r\n2;0;12;2\r\n3;0;3;9\r\n", UTF_16);
    Reference.assertSamePixels(
        expected.pixels(),
        command(NAME, "source=[" + file + "] target=fixed", target(), ramp()).pixels(),
        0);

    ImagePlus moving = ramp();
    moving.setRoi(new PointRoi(new float[] {1, 12, 3}, new float[] {1, 2, 9}));
    Reference.assertSamePixels(
        expected.pixels(), command(NAME, "target=fixed", target(), moving).pixels(), 0);
  }

  @Test
  void refusesByName() {
    String target = " target=[0,0; 5,0; 0,5]";
    assertRefused("collinear", call(NAME, "source=[0,0; 1,1; 2,2]" + target), ramp());
    assertRefused("repeated", call(NAME, "source=[0,0; 1,1; 0,0]" + target), ramp());
    assertRefused("unequal", call(NAME, "source=[0,0; 1,1]" + target), ramp());
    assertRefused("has 3 columns", call(NAME, "source=[0,0,1; 1,1,1]" + target), ramp());
    assertRefused("no point or polygon selection", call(NAME, target), ramp());
    assertRefused("no open image", call(NAME, "source=beads" + target), ramp());
    assertRefused("target is missing", call(NAME, ""), ramp());
    assertRefused("too large", call(NAME, SHIFT + " width=100000 height=100000"), ramp());
  }

  @Test
  void theExampleMacroAlignsAChannel() throws IOException {
    Hyperstack aligned = Macros.run(Files.readString(Path.of("macros/align-channel.ijm"))).pixels();
    Plane right = aligned.plane(Position.FIRST);
    Plane moved = aligned.plane(Position.FIRST.withChannel(1));
    double misfit = 0;
    double misfitOnePixelOff = 0;
    for (int y = 30; y < 480; y++) {
      for (int x = 30; x < 480; x++) {
        misfit += Math.abs(moved.get(x, y) - right.get(x, y));
        misfitOnePixelOff += Math.abs(moved.get(x + 1, y) - right.get(x, y));
      }
    }
    assertTrue(misfit < 0.1 * misfitOnePixelOff, misfit + " beside " + misfitOnePixelOff);
  }

  private static ImagePlus target() {
    ImagePlus fixed = IJ.createImage("fixed", 25, 12, 1, 8);
    fixed.setRoi(new PointRoi(new float[] {3, 14, 5}, new float[] {2, 3, 10}));
    return fixed;
  }

  private static ImagePlus ramp() {
    return Macros.imagePlus(
        "ramp", TestImages.of(20, 15, PixelType.FLOAT32, (x, y, z) -> x + 100 * y));
  }
}
