package org.reticle.core.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.reticle.core.image.Tile;
import org.reticle.core.math.Arithmetic.Operator;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class ArithmeticTest {
  private static final Arithmetic ADD = new Arithmetic(Operator.ADD, Overflow.SATURATE);

  static Stream<Arithmetic> all() {
    return Arrays.stream(Operator.values())
        .flatMap(op -> Arrays.stream(Overflow.values()).map(mode -> new Arithmetic(op, mode)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void allPairsOfBytes(Arithmetic arithmetic) {
    Hyperstack a = TestImages.of(256, 256, PixelType.UINT8, (x, y, z) -> x);
    Hyperstack b = TestImages.of(256, 256, PixelType.UINT8, (x, y, z) -> y);
    Hyperstack result = arithmetic.with(b).applyTo(a);
    Reference.assertPixels(result, 0, at -> exact(arithmetic, at.x(), at.y(), PixelType.UINT8));
    Hyperstack ramp = TestImages.of(256, 2, PixelType.UINT8, (x, y, z) -> x);
    for (int value = 0; value < 256; value++) {
      int y = value;
      Reference.assertPixels(
          arithmetic.with(value).applyTo(ramp),
          0,
          at -> result.plane(Position.FIRST).get(at.x(), y));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theExtremesOfSixteenBits(Arithmetic arithmetic) {
    int[] offsets = {0, 1, 2, 3, 255, 257, 4097, 32_767, 32_768, 32_769, 65_534, 65_535};
    for (PixelType type : List.of(PixelType.UINT16, PixelType.INT16)) {
      double[] values = Arrays.stream(offsets).mapToDouble(offset -> type.min() + offset).toArray();
      Hyperstack a = TestImages.of(values.length, values.length, type, (x, y, z) -> values[x]);
      Hyperstack b = TestImages.of(values.length, values.length, type, (x, y, z) -> values[y]);
      Reference.assertPixels(
          arithmetic.with(b).applyTo(a),
          0,
          at -> exact(arithmetic, values[at.x()], values[at.y()], type));
      DoubleStream.concat(Arrays.stream(values), DoubleStream.of(-70_000, 0.5, -1.25, 1e9, -1e11))
          .forEach(
              value ->
                  Reference.assertPixels(
                      arithmetic.with(value).applyTo(a),
                      0,
                      at -> exact(arithmetic, values[at.x()], value, type)));
    }
  }

  @Test
  void aFractionIsRoundedOnceAtEveryValue() {
    Hyperstack ramp = TestImages.of(256, 512, PixelType.UINT16, (x, y, z) -> x + 256 * (y % 256));
    Reference.assertPixels(
        new Arithmetic(Operator.MULTIPLY, Overflow.SATURATE).with(0.9137).applyTo(ramp),
        0,
        at -> (double) Math.round(0.9137 * (at.x() + 256 * (at.y() % 256))));
  }

  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(20, 3);
  }

  @Property(seed = "1", tries = 60)
  void anyTypeTakesAPlaneOfAnyTypeUnscaled(
      @ForAll("images") TestImages.Spec spec, @ForAll PixelType other) {
    Hyperstack plane = TestImages.of(spec.width(), spec.height(), other, (x, y, z) -> 9.25 * x + y);
    Reference.check(
        new Arithmetic(Operator.SUBTRACT, Overflow.ABSOLUTE).with(plane),
        spec.create(),
        Border.ZERO,
        0,
        at -> Math.abs(at.value() - plane.plane(Position.FIRST).get(at.x(), at.y())));
  }

  @Property(seed = "1", tries = 150)
  void wordsGiveWhatPixelsGiveInAnyRegion(
      @ForAll("images") TestImages.Spec spec, @ForAll boolean adds, @ForAll byte value) {
    Arithmetic arithmetic =
        new Arithmetic(adds ? Operator.ADD : Operator.SUBTRACT, Overflow.SATURATE);
    Hyperstack image = asImageJStores(spec.create());
    Hyperstack other =
        asImageJStores(
            new TestImages.Spec(spec.width(), spec.height(), spec.slices(), spec.format(), 0, 2)
                .create());
    Runner runner = Runner.standard().with(Region.of(new Tile(1, 1, spec.width() / 2 + 1, 99)));
    for (Operation operation : List.of(arithmetic.with(other), arithmetic.with(value))) {
      Hyperstack expected = Hyperstack.create(image.layout());
      runner.apply(operation, image, PixelType.FLOAT32).copyTo(expected, runner.job());
      Hyperstack target = asImageJStores(image);
      runner.run(operation, image, target, image.layout().positions());
      Reference.assertSamePixels(expected, target, 0);
    }
  }

  private static Hyperstack asImageJStores(Hyperstack image) {
    return Macros.pixels(Macros.imagePlus("copy", image));
  }

  @Test
  void floatResultsFollowIeee() {
    Hyperstack image = TestImages.of(3, 1, PixelType.INT16, (x, y, z) -> x - 1);
    double[] expected = {Double.NEGATIVE_INFINITY, Double.NaN, Double.POSITIVE_INFINITY};
    Arithmetic divide = new Arithmetic(Operator.DIVIDE, Overflow.WRAP);
    Reference.assertPixels(
        Runner.standard().apply(divide.with(0), image, PixelType.FLOAT32),
        0,
        at -> expected[at.x()]);
  }

  @Test
  void nanIsZeroInAnIntegerResult() {
    Hyperstack missing = TestImages.of(1, 1, PixelType.FLOAT32, (x, y, z) -> Double.NaN);
    Hyperstack image = TestImages.of(1, 1, PixelType.INT16, (x, y, z) -> 7);
    assertEquals(0, ADD.with(missing).applyTo(image).plane(Position.FIRST).get(0, 0));
  }

  @Test
  void stacksPairPlaneForPlane() {
    Layout slices = Layout.of(4, 3, PixelType.UINT8).withPlanes(1, 5, 1);
    Hyperstack frames = TestImages.of(slices.withPlanes(1, 1, 5), (x, y, z) -> 100);
    Hyperstack result = ADD.with(TestImages.of(slices, (x, y, z) -> z)).applyTo(frames);
    Reference.assertPixels(result, 0, at -> 100 + at.position().frame());
  }

  @Test
  void otherPairsAreRefusedWithBothSizes() {
    Layout first = Layout.of(4, 3, PixelType.UINT8).withPlanes(2, 3, 1);
    for (Layout second :
        List.of(
            first.withSize(3, 4),
            first.withPlanes(3, 2, 1),
            first.withPlanes(1, 6, 1),
            first.withPlanes(2, 1, 1),
            first.withFormat(PixelFormat.RGB))) {
      String message =
          assertThrows(
                  RefusalException.class,
                  () -> ADD.with(Hyperstack.create(second)).applyTo(Hyperstack.create(first)))
              .getMessage();
      assertTrue(
          message.contains(first.toString()) && message.contains(second.toString()), message);
    }
  }

  /** The definition, in numbers of unlimited size. */
  private static double exact(Arithmetic arithmetic, double first, double second, PixelType type) {
    boolean absolute = arithmetic.overflow() == Overflow.ABSOLUTE;
    if (arithmetic.operator() == Operator.DIVIDE && second == 0) {
      return first == 0 ? 0 : first > 0 || absolute ? type.max() : type.min();
    }
    BigDecimal a = new BigDecimal(first);
    BigDecimal b = new BigDecimal(second);
    BigDecimal result =
        switch (arithmetic.operator()) {
          case ADD -> a.add(b);
          case SUBTRACT -> a.subtract(b);
          case MULTIPLY -> a.multiply(b);
          case DIVIDE -> a.divide(b, 12, RoundingMode.HALF_EVEN);
        };
    BigInteger whole =
        (absolute ? result.abs() : result)
            .add(new BigDecimal("0.5"))
            .setScale(0, RoundingMode.FLOOR)
            .toBigInteger();
    if (arithmetic.overflow() == Overflow.WRAP) {
      return type == PixelType.INT16 ? whole.shortValue() : whole.intValue() & (int) type.max();
    }
    return Math.max(type.min(), Math.min(type.max(), whole.doubleValue()));
  }
}
