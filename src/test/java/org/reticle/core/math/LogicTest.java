package org.reticle.core.math;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.RefusalException;
import org.reticle.core.math.Bitwise.Direction;
import org.reticle.core.math.Bitwise.Fill;
import org.reticle.core.math.ThresholdLogic.Foreground;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class LogicTest {
  private static final Hyperstack COLUMNS =
      TestImages.of(256, 256, PixelType.UINT8, (x, y, z) -> x);
  private static final Hyperstack ROWS = TestImages.of(256, 256, PixelType.UINT8, (x, y, z) -> y);
  private static final int[] PATTERNS = {0, 1, 0xff, 0x1234, 0x7fff, 0x8000, 0xa5c3, 0xffff};

  @ParameterizedTest
  @EnumSource(Gate.class)
  void allPairsOfBytes(Gate gate) {
    Reference.assertPixels(
        Bitwise.combine(gate, ROWS).applyTo(COLUMNS), 0, at -> plain(gate, at.x(), at.y()) & 0xff);
    Hyperstack ramp = TestImages.of(256, 2, PixelType.UINT8, (x, y, z) -> x);
    for (int value = 0; value < 256; value++) {
      int b = value;
      Reference.assertPixels(
          Bitwise.combine(gate, b).applyTo(ramp), 0, at -> plain(gate, at.x(), b) & 0xff);
    }
  }

  @ParameterizedTest
  @EnumSource(Gate.class)
  void sixteenBitsSignedAndUnsigned(Gate gate) {
    for (PixelType type : List.of(PixelType.UINT16, PixelType.INT16)) {
      Hyperstack b = TestImages.of(8, 8, type, (x, y, z) -> value(PATTERNS[y], type));
      Reference.assertPixels(
          Bitwise.combine(gate, b).applyTo(patterns(type)),
          0,
          at -> value(plain(gate, PATTERNS[at.x()], PATTERNS[at.y()]), type));
      Reference.assertPixels(
          Bitwise.combine(gate, 0xff00).applyTo(patterns(type)),
          0,
          at -> value(plain(gate, PATTERNS[at.x()], 0xff00), type));
    }
  }

  @ParameterizedTest
  @EnumSource(Gate.class)
  void thresholdsAllPairsOfBytes(Gate gate) {
    Reference.assertPixels(
        new ThresholdLogic(127, Foreground.BRIGHT).combine(gate, ROWS).applyTo(COLUMNS),
        0,
        at -> plain(gate, at.x() > 127 ? -1 : 0, at.y() > 127 ? -1 : 0) & 0xff);
    ThresholdLogic dark = new ThresholdLogic(40, Foreground.DARK);
    Reference.assertPixels(
        dark.combine(gate, ROWS).applyTo(COLUMNS),
        0,
        at -> ~plain(gate, at.x() <= 40 ? -1 : 0, at.y() <= 40 ? -1 : 0) & 0xff);
    Reference.assertPixels(
        dark.combine(gate, 0).applyTo(COLUMNS),
        0,
        at -> ~plain(gate, at.x() <= 40 ? -1 : 0, -1) & 0xff);
  }

  @ParameterizedTest
  @EnumSource(Foreground.class)
  void notSwapsBrightAndDark(Foreground foreground) {
    Operation not = new ThresholdLogic(1, foreground).not();
    Hyperstack floats = TestImages.of(4, 1, PixelType.FLOAT32, (x, y, z) -> x < 3 ? x : Double.NaN);
    double[] expected = {255, 255, 0, Double.NaN};
    Reference.assertPixels(not.applyTo(floats), 0, at -> expected[at.x()]);
    Reference.assertPixels(
        not.applyTo(patterns(PixelType.UINT16)), 0, at -> at.x() < 2 ? 65_535 : 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16", "INT16"})
  void theNegativeOfIntegersFlipsTheirBits(PixelType type) {
    Hyperstack image = patterns(type);
    Reference.assertPixels(
        ToneCurves.negative(image, Job.standard()).applyTo(image),
        0,
        at -> value(~PATTERNS[at.x()], type));
  }

  @Test
  void theNegativeOfFloatsKeepsTheRangeOfTheStack() {
    Layout layout = Layout.of(3, 1, PixelType.FLOAT32).withPlanes(1, 2, 1);
    Hyperstack image = TestImages.of(layout, (x, y, z) -> x == 2 ? Double.NaN : 10 * z + x - 4);
    Reference.assertPixels(
        ToneCurves.negative(image, Job.standard()).applyTo(image),
        0,
        at -> at.x() == 2 ? Double.NaN : 7 - 10 * at.position().slice() - at.x());
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16", "INT16"})
  void shiftsAsAStringOfDigitsWould(PixelType type) {
    for (Direction direction : Direction.values()) {
      for (Fill fill : Fill.values()) {
        for (int distance = 0; distance <= type.bits(); distance++) {
          int bits = distance;
          Reference.assertPixels(
              Bitwise.shift(direction, bits, fill).applyTo(patterns(type)),
              0,
              at -> value(shifted(PATTERNS[at.x()], type.bits(), direction, bits, fill), type));
        }
      }
    }
  }

  @Test
  void refusesWhatHasNoBits() {
    Hyperstack floats = patterns(PixelType.FLOAT32);
    Operation nine = Bitwise.shift(Direction.LEFT, 9, Fill.ZEROS);
    assertThrows(RefusalException.class, () -> nine.applyTo(COLUMNS));
    assertThrows(RefusalException.class, () -> nine.applyTo(floats));
    assertThrows(RefusalException.class, () -> Bitwise.combine(Gate.OR, floats));
    assertThrows(RefusalException.class, () -> Bitwise.combine(Gate.OR, 1.5));
    assertThrows(RefusalException.class, () -> Bitwise.combine(Gate.OR, 256).applyTo(COLUMNS));
  }

  private static int shifted(int pattern, int depth, Direction direction, int bits, Fill fill) {
    String digits = Integer.toBinaryString(pattern | 1 << 16).substring(17 - depth);
    String outside = fill == Fill.ROTATE ? digits : (fill == Fill.ONES ? "1" : "0").repeat(depth);
    int start = direction == Direction.LEFT ? depth + bits : depth - bits;
    return Integer.parseInt((outside + digits + outside).substring(start, start + depth), 2);
  }

  private static Hyperstack patterns(PixelType type) {
    return TestImages.of(8, 8, type, (x, y, z) -> value(PATTERNS[x], type));
  }

  private static int value(int bits, PixelType type) {
    return type == PixelType.INT16 ? (short) bits : bits & (int) type.max();
  }

  private static int plain(Gate gate, int a, int b) {
    return switch (gate) {
      case AND -> a & b;
      case NAND -> ~(a & b);
      case OR -> a | b;
      case NOR -> ~(a | b);
      case XOR -> a ^ b;
      case XNOR -> ~(a ^ b);
    };
  }
}
