package org.reticle.command.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class MathCommandsTest {
  /** The image holds 0, 100 and 200; "other" holds 200, 200 and 0. */
  @ParameterizedTest
  @CsvSource({
    "Arithmetic, value=100, 100, 200, 255",
    "Arithmetic, operation=Add value=100 overflow=Wrap, 100, 200, 44",
    "Arithmetic, operation=subtract operand=other overflow=absolute, 200, 100, 200",
    "Arithmetic, operation=Divide operand=other, 0, 1, 255",
    "Arithmetic, operation=Multiply value=-1.5 output=[New 32-bit], -0, -150, -300",
    "Blend, operand=other weight=0.25, 150, 175, 50",
    "Blend, operand=other mask=other, 43, 122, 0",
    "Logic, operation=NOT, 255, 155, 55",
    "Logic, operation=XNOR value=15, 240, 148, 56",
    "Logic, operation=NAND operand=other, 255, 191, 255",
    "Logic, operation=OR operand=other mode=Threshold, 255, 255, 255",
    "Logic, operation=OR operand=other mode=Threshold threshold=50 foreground=Dark, 0, 255, 0",
    "Logic, operation=NOT mode=Threshold, 255, 255, 0",
    "Bit Shift, '', 0, 200, 144",
    "Bit Shift, direction=Right bits=4 fill=Rotate, 0, 70, 140",
    "Bit Shift, direction=Right bits=2 fill=Ones, 192, 217, 242",
    "Contrast, method=Fuzzy, 0, 73, 255",
    "Contrast, method=Equalize, 85, 170, 255",
    "Contrast, method=Match reference=other, 0, 200, 200"
  })
  void eachKeyReachesItsOperation(String name, String options, float a, float b, float c) {
    Macros.Result result = Macros.command(name, options, other(), image());
    assertArrayEquals(new float[] {a, b, c}, result.pixels().plane(Position.FIRST).toFloats());
  }

  @ParameterizedTest
  @CsvSource({
    "Arithmetic, '', give a value or an operand",
    "Arithmetic, value=1 operand=other, not both",
    "Arithmetic, operand=none, no open image has the title",
    "Blend, '', operand is missing",
    "Blend, operand=other weight=2, weight must be",
    "Logic, value=256, from 0 to 255",
    "Bit Shift, bits=9, from 0 to 8",
    "Contrast, method=Match, needs a reference"
  })
  void refusalsNameTheirCause(String name, String options, String cause) {
    assertRefused(cause, call(name, options), other(), image());
  }

  /** A sum goes by words, and a product by a table. */
  @ParameterizedTest
  @CsvSource({"Add, 0xff122232", "Multiply, 0xff204060"})
  void aNewColourImageIsOpaqueWhateverTheSourcesAlpha(String operation, long expected) {
    int[] transparent = new int[40 * 40];
    Arrays.fill(transparent, 0x102030);
    ImagePlus source = new ImagePlus("a", new ColorProcessor(40, 40, transparent));
    String options = "operation=" + operation + " value=2 output=[New image]";
    assertEquals(
        (int) expected,
        Macros.command("Arithmetic", options, source).image().getProcessor().get(0));
  }

  @ParameterizedTest
  @CsvSource({"Add, 37", "Subtract, 37", "Multiply, 3", "AND, 101", "OR, 101", "XOR, 101"})
  void agreesWithImageJ(String operation, String value) {
    boolean logic = value.equals("101");
    String ours = "operation=" + operation + " value=" + (logic ? "5" : value);
    for (PixelFormat format :
        List.of(
            PixelFormat.gray(PixelType.UINT8),
            PixelFormat.gray(PixelType.UINT16),
            PixelFormat.RGB)) {
      Hyperstack noise = new TestImages.Spec(300, 300, 1, format, 0, 2).create();
      String select = "makeOval(5, 8, 290, 280);";
      Hyperstack theirs =
          Macros.run(
                  select + "run('" + operation + "...', 'value=" + value + "');",
                  Macros.imagePlus("a", noise))
              .pixels();
      Reference.assertSamePixels(
          theirs,
          Macros.run(
                  select + call(logic ? "Logic" : "Arithmetic", ours), Macros.imagePlus("a", noise))
              .pixels(),
          0);
    }
  }

  @Test
  void theCurrentPlaneMeetsItsOwnPlaneOfTheOperand() {
    Layout layout = Layout.of(2, 2, PixelType.UINT16).withPlanes(1, 3, 1);
    ImagePlus operand = Macros.imagePlus("steps", TestImages.of(layout, (x, y, z) -> 10 * z));
    ImagePlus stack = Macros.imagePlus("stack", TestImages.of(layout, (x, y, z) -> 1));
    String add = call("Arithmetic", "operand=steps scope=[Current plane] output=[New image]");
    Reference.assertPixels(Macros.run("setSlice(3);" + add, operand, stack).pixels(), 0, at -> 21);
  }

  @Test
  void anImageMayBeItsOwnOperandAndUndoRestoresIt() {
    String twice = call("Arithmetic", "operand=image overflow=Wrap");
    assertEquals(144, Macros.run(twice, image()).image().getProcessor().get(2, 0));
    assertEquals(200, Macros.run(twice + "run('Undo');", image()).image().getProcessor().get(2, 0));
    assertEquals(
        144, Macros.run(twice + twice + "run('Undo');", image()).image().getProcessor().get(2, 0));
  }

  private static ImagePlus image() {
    return Macros.imagePlus("image", TestImages.of(3, 1, PixelType.UINT8, (x, y, z) -> 100 * x));
  }

  private static ImagePlus other() {
    return Macros.imagePlus(
        "other", TestImages.of(3, 1, PixelType.UINT8, (x, y, z) -> x < 2 ? 200 : 0));
  }
}
