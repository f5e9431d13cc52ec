package org.reticle.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.testing.Macros;

/** What a macro may expect alike of commands from different groups. */
class SharedRulesTest {
  @ParameterizedTest
  @CsvSource({
    "Rank, percentile=90, percentile has no effect unless type is Percentile",
    "Reflect, angle=30, angle has no effect unless axis is Line",
    "Edges, sigma=3, sigma has no effect unless method is LoG or DoG",
    "Blend, operand=a mask=a weight=0.2, weight has no effect together with mask"
  })
  void aKeyWithoutEffectIsNamedInTheLog(String name, String options, String note) {
    assertEquals(
        "Reticle " + name + ": " + note, Macros.command(name, options, ramp(1)).printed().strip());
  }

  @ParameterizedTest
  @CsvSource({"type=Percentile percentile=90", "type=Max percentile=90 d=2", "radius=2"})
  void aChoiceThatIsNamedOrNotNeededLogsNothing(String options) {
    assertEquals("", Macros.command("Rank", options, ramp(1)).printed());
  }

  @ParameterizedTest
  @CsvSource({"Convolve, file", "Open BMP, path", "Save BMP, path"})
  void anImpossiblePathIsRefusedByItsKey(String name, String key) {
    String options = "'" + key + "=a' + fromCharCode(0) + 'b'";
    Macros.assertRefused(
        key + " cannot name a file", "run('Reticle " + name + "...', " + options + ");", ramp(1));
  }

  @Test
  void theRowsOfLandmarksNameThePlane() {
    ImagePlus stack = ramp(3);
    stack.setSlice(2);
    ResultsTable rows =
        Macros.command("Warp by Points", "source=[0,0;9,0;0,9] target=[1,1;10,1;1,10]", stack)
            .table();
    assertArrayEquals(new double[] {2, 2, 2}, rows.getColumn("Slice"));
  }

  @Test
  void aColourComponentGoesByItsName() {
    ImagePlus colour = IJ.createImage("a", "RGB black", 64, 64, 1);
    String wave = Macros.call("Add Noise", "model=Periodic amplitude=50 fx=0.125");
    for (String name : new String[] {"Noise Statistics", "Spectrum"}) {
      ResultsTable rows = Macros.run(wave + Macros.call(name, ""), colour.duplicate()).table();
      assertEquals("Red", rows.getStringValue("Component", 0), name);
      assertEquals("Blue", rows.getStringValue("Component", rows.size() - 1), name);
    }
  }

  /** The stack is larger than the run of planes that is computed at once. */
  @ParameterizedTest
  @CsvSource({"Spectrum", "Remove Periodic Noise"})
  void aResultInAFileHasItsTableToo(String name, @TempDir Path folder) {
    String macro =
        Macros.call("Add Noise", "model=Periodic amplitude=50 fx=0.125")
            + Macros.call(name, "output=File path=[" + folder.resolve("result.tif") + "]");
    Macros.Result result = Macros.run(macro, IJ.createImage("a", "32-bit black", 512, 512, 17));
    assertEquals(17, result.table().size());
    assertEquals(0.125, result.table().getValue("fx", 16), 1e-4);
    assertEquals("a", result.table().getLabel(0));
    assertEquals("", result.printed());
  }

  @Test
  void framesAreComparedWithSlices() {
    ImagePlus frames = ramp(3);
    frames.setTitle("frames");
    frames.setDimensions(1, 1, 3);
    frames.getStack().getProcessor(3).set(0, 0, 7);
    ResultsTable rows = Macros.command("Compare", "reference=frames", frames, ramp(3)).table();
    assertArrayEquals(new double[] {0, 0, 7}, rows.getColumn("MaxError"));
  }

  @ParameterizedTest
  @CsvSource({"1 0 5 0 1 3", "'1,0,5,0,1,3,0,0,1'"})
  void aMatrixMayStandInOneLine(String matrix) {
    assertArrayEquals(
        (byte[])
            Macros.command("Translate", "dx=5 dy=3", ramp(1)).image().getProcessor().getPixels(),
        (byte[])
            Macros.command("Transform", "matrix=[" + matrix + "]", ramp(1))
                .image()
                .getProcessor()
                .getPixels());
  }

  private static ImagePlus ramp(int slices) {
    return IJ.createImage("a", "8-bit ramp", 16, 16, slices);
  }
}
