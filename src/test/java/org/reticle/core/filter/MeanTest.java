package org.reticle.core.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Window;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class MeanTest {
  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(26, 3);
  }

  @Provide
  Arbitrary<Window> windows() {
    return TestImages.windows(6, 2);
  }

  @Provide
  Arbitrary<Double> orders() {
    return Arbitraries.of(-8.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.5, 8.0);
  }

  @Property(seed = "1", tries = 150)
  void theArithmeticMeanMatchesItsFormula(
      @ForAll("images") TestImages.Spec spec,
      @ForAll("windows") Window window,
      @ForAll Border border) {
    double tolerance = spec.format().type().isInteger() ? 0 : 1e-4;
    check(new Mean(window), spec.create(), border, tolerance);
  }

  @Property(seed = "1", tries = 120)
  void everyTypeMatchesItsFormulaWithZerosAndHoles(
      @ForAll("images") TestImages.Spec spec,
      @ForAll("windows") Window window,
      @ForAll Border border,
      @ForAll Mean.Type type,
      @ForAll("orders") double q) {
    Random random = new Random(spec.seed());
    Layout layout = spec.create().layout();
    Hyperstack image =
        TestImages.of(
            layout,
            (x, y, z) ->
                !layout.type().isInteger() && random.nextDouble() < spec.missingShare()
                    ? Double.NaN
                    : random.nextInt(60) * 4.25);
    check(new Mean(window, type, q), image, border, 1e-4);
  }

  @Test
  void aTableOfPowersGivesWhatSingleCallsDo() {
    Random random = new Random(1);
    Hyperstack image = TestImages.of(64, 64, PixelType.UINT8, (x, y, z) -> random.nextInt(256));
    check(new Mean(Window.square(1), Mean.Type.CONTRAHARMONIC, 1.5), image, Border.MIRROR, 1e-4);
  }

  @ParameterizedTest
  @EnumSource(Mean.Type.class)
  void noTypeOverflowsInAWindowOf301Pixels(Mean.Type type) {
    Hyperstack white = TestImages.of(320, 310, PixelType.UINT16, (x, y, z) -> 65_535);
    for (Window window : new Window[] {Window.square(150), Window.disk(150)}) {
      Reference.assertSamePixels(white, new Mean(window, type, 100).applyTo(white), 0);
    }
  }

  @Test
  void columnsTooHighForAnIntAreSummedAsDoubles() {
    Hyperstack white = TestImages.of(2, 2, PixelType.UINT16, (x, y, z) -> 65_535);
    Window window = Window.of(Window.Shape.SQUARE, 1, 100, 100);
    Reference.assertSamePixels(white, new Mean(window).applyTo(white), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, -9, 9, 100})
  void extremePowersOfFloatsDoNotOverflow(int q) {
    for (double level : new double[] {1e-36, 1, 1e36}) {
      Random random = new Random(q);
      Hyperstack image =
          TestImages.of(5, 4, PixelType.FLOAT32, (x, y, z) -> level * (1 + random.nextDouble()));
      Reference.check(
          new Mean(Window.square(1), Mean.Type.CONTRAHARMONIC, q),
          image,
          Border.WRAP,
          1e-6 * level,
          pixel -> {
            double[] values = pixel.values(Window.square(1));
            return powerSum(values, q + 1)
                .divide(powerSum(values, q), MathContext.DECIMAL64)
                .doubleValue();
          });
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.MAX_VALUE})
  void aWildPixelLeavesNoTraceOutsideItsWindows(float wild) {
    TestImages.Formula tame = (x, y, z) -> 1 + (x * 7 + y * 13) % 10 / 10.0;
    Hyperstack clean = TestImages.of(40, 40, PixelType.FLOAT32, tame);
    Hyperstack spoilt =
        TestImages.of(
            40, 40, PixelType.FLOAT32, (x, y, z) -> x == 9 && y == 9 ? wild : tame.at(x, y, z));
    for (Mean.Type type : Mean.Type.values()) {
      for (Window window : new Window[] {Window.square(5), Window.disk(5)}) {
        Mean mean = new Mean(window, type, 1.5);
        Hyperstack expected = mean.applyTo(clean);
        Reference.assertPixels(
            mean.applyTo(spoilt),
            0,
            pixel ->
                Math.abs(pixel.x() - 9) <= 5 && Math.abs(pixel.y() - 9) <= 5
                    ? pixel.value()
                    : expected.plane(Position.FIRST).get(pixel.x(), pixel.y()));
        assertEquals(
            Float.isNaN(wild), Float.isNaN(mean.applyTo(spoilt).plane(Position.FIRST).get(9, 9)));
        assertTrue(mean.applyTo(spoilt).plane(Position.FIRST).get(10, 9) > 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1.5", "255, -1.5"})
  void theRightSignClearsSpecksAndTheWrongOneSpreadsThem(int speck, double q) {
    Random random = new Random(1);
    Hyperstack noisy =
        TestImages.of(
            100, 100, PixelType.UINT8, (x, y, z) -> random.nextDouble() < 0.1 ? speck : 60);
    Window window = Window.square(1);
    double right = error(new Mean(window, Mean.Type.CONTRAHARMONIC, q).applyTo(noisy));
    double wrong = error(new Mean(window, Mean.Type.CONTRAHARMONIC, -q).applyTo(noisy));
    assertTrue(right < error(noisy) / 10, "error " + right);
    assertTrue(wrong > error(noisy) * 1.25, "error " + wrong);
  }

  @ParameterizedTest
  @EnumSource(names = "ARITHMETIC", mode = EnumSource.Mode.EXCLUDE)
  void negativePixelsAreRefused(Mean.Type type) {
    Hyperstack image = TestImages.of(3, 3, PixelType.INT16, (x, y, z) -> x == 2 ? -4 : 1);
    assertEquals(
        "only the Arithmetic mean takes negative pixels, and this image has one of -4",
        assertThrows(
                RefusalException.class, () -> new Mean(Window.square(1), type, 1).applyTo(image))
            .getMessage());
  }

  private static void check(Mean mean, Hyperstack image, Border border, double tolerance) {
    Reference.check(
        mean,
        image,
        border,
        tolerance,
        pixel ->
            Double.isNaN(pixel.value()) ? Double.NaN : formula(mean, pixel.values(mean.window())));
  }

  private static double formula(Mean mean, double[] values) {
    double q = mean.q();
    boolean anyZero = Arrays.stream(values).anyMatch(g -> g == 0);
    boolean allZero = Arrays.stream(values).allMatch(g -> g == 0);
    return switch (mean.type()) {
      case ARITHMETIC -> Arrays.stream(values).sum() / values.length;
      case GEOMETRIC ->
          Arrays.stream(values).reduce(1, (a, g) -> a * Math.pow(g, 1.0 / values.length));
      case HARMONIC -> anyZero ? 0 : values.length / Arrays.stream(values).map(g -> 1 / g).sum();
      case CONTRAHARMONIC ->
          allZero || (anyZero && q < 0)
              ? 0
              : Arrays.stream(values).map(g -> Math.pow(g, q + 1)).sum()
                  / Arrays.stream(values).map(g -> Math.pow(g, q)).sum();
    };
  }

  private static BigDecimal powerSum(double[] values, int exponent) {
    return Arrays.stream(values)
        .mapToObj(g -> BigDecimal.valueOf(g).pow(exponent, MathContext.DECIMAL64))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The root mean square distance from the level of 60. */
  private static double error(Hyperstack image) {
    float[] pixels = image.plane(Position.FIRST).toFloats();
    double sum = 0;
    for (float pixel : pixels) {
      sum += (pixel - 60.0) * (pixel - 60.0);
    }
    return Math.sqrt(sum / pixels.length);
  }
}
