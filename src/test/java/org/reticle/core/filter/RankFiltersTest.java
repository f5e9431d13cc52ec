package org.reticle.core.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.reticle.testing.Reference.assertSamePixels;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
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
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Runner;
import org.reticle.core.image.Window;
import org.reticle.core.image.Window.Shape;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;
import org.reticle.testing.TestImages.Spec;

class RankFiltersTest {
  private static final Position FIRST = new Position(0, 0, 0);

  /** Wide stacks take the networks, and tall ones several blocks. */
  @Provide
  Arbitrary<Spec> stacks() {
    return Arbitraries.oneOf(
        TestImages.specs(14, 3),
        TestImages.specs(5, 2).map(spec -> resized(spec, 130, spec.height())),
        TestImages.specs(5, 2).map(spec -> resized(spec, spec.width(), 70)));
  }

  @Provide
  Arbitrary<Window> windows() {
    return TestImages.windows(4, 2);
  }

  @Provide
  Arbitrary<Double> percents() {
    return Arbitraries.of(0.0, 0.5, 10.0, 25.0, 33.3, 75.0, 99.0, 100.0);
  }

  @Property(seed = "1", tries = 120)
  void median(
      @ForAll("stacks") Spec spec, @ForAll("windows") Window window, @ForAll Border border) {
    check(new Median(window), window, spec.create(), border, 0, RankFiltersTest::middle);
  }

  @Property(seed = "1", tries = 60)
  void medianOfNine(@ForAll("stacks") Spec spec, @ForAll Border border) {
    median(spec, Window.square(1), border);
  }

  @Property(seed = "1", tries = 120)
  void percentile(
      @ForAll("stacks") Spec spec,
      @ForAll("windows") Window window,
      @ForAll Border border,
      @ForAll("percents") double percent) {
    check(
        new Percentile(window, percent),
        window,
        spec.create(),
        border,
        0.004,
        sorted -> {
          double position = percent / 100 * (sorted.length - 1);
          double low = sorted[(int) position];
          return low + position % 1 * (sorted[(int) Math.ceil(position)] - low);
        });
  }

  @Property(seed = "1", tries = 80)
  void extremes(
      @ForAll("stacks") Spec spec, @ForAll("windows") Window window, @ForAll Border border) {
    checkExtremes(window, spec.create(), border);
  }

  @Property(seed = "1", tries = 120)
  void alphaTrimmedMean(
      @ForAll("stacks") Spec spec,
      @ForAll("windows") Window window,
      @ForAll Border border,
      @ForAll("percents") double percent) {
    int d = 2 * (int) (percent / 200 * (window.size() - 1));
    check(new AlphaTrimmedMean(window, d), window, spec.create(), border, 1e-4, trimmed(d));
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARE,1,1,0", "SQUARE,2,2,0", "SQUARE,3,3,0", "SQUARE,4,4,0", "SQUARE,5,5,0", "SQUARE,1,1,1",
    "SQUARE,2,2,2", "SQUARE,0,9,0", "SQUARE,9,0,0", "DISK,2,2,0", "DISK,5,5,0", "DISK,3,3,2"
  })
  void networksPickAnyRank(Shape shape, int x, int y, int z) {
    Window window = Window.of(shape, x, y, z);
    Hyperstack image = new Spec(260, 4, 2, PixelFormat.gray(PixelType.FLOAT32), 0, 2).create();
    for (int rank : new int[] {1, window.size() / 3, window.size() / 2, window.size() - 2}) {
      check(
          new Percentile(window, 100.0 * rank / (window.size() - 1)),
          window,
          image,
          Border.MIRROR,
          1e-4,
          sorted -> sorted[rank]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void infinitiesAndHugeValuesStayWithinTheirWindows(int radius) {
    float[] odd = {
      Float.POSITIVE_INFINITY,
      Float.NEGATIVE_INFINITY,
      Float.MAX_VALUE,
      -3e37f,
      Float.MIN_VALUE,
      -1e-40f,
      0
    };
    Random random = new Random(radius);
    Hyperstack image =
        TestImages.of(
            120,
            12,
            PixelType.FLOAT32,
            (x, y, z) ->
                x < 40 && random.nextInt(3) == 0
                    ? odd[random.nextInt(odd.length)]
                    : 0.25 * random.nextInt(99) - 9);
    Window window = Window.square(radius);
    check(new Median(window), window, image, Border.WRAP, 0, RankFiltersTest::middle);
    checkExtremes(window, image, Border.WRAP);
    check(new AlphaTrimmedMean(window, 2), window, image, Border.WRAP, 1e-5, trimmed(2));
  }

  @ParameterizedTest
  @EnumSource(PixelType.class)
  void staysExactWhereCountersWouldOverflow(PixelType type) {
    Hyperstack image = new Spec(9, 7, 1, PixelFormat.gray(type), 0.02, 3).create();
    Runner runner = Runner.standard().with(Border.WRAP);
    for (Window window : new Window[] {Window.square(90), Window.square(150), Window.disk(200)}) {
      Reference.Pixel pixel = new Reference.Pixel(image, Border.WRAP, FIRST, 0, 5, 4);
      double[] sorted = Arrays.stream(pixel.values(window)).sorted().toArray();
      Operation[] filters = {
        new Median(window), new Minimum(window), new AlphaTrimmedMean(window, 1000)
      };
      double[] expected = {middle(sorted), sorted[0], trimmed(1000).applyAsDouble(sorted)};
      for (int i = 0; i < filters.length; i++) {
        Plane result = runner.apply(filters[i], image, PixelType.FLOAT32).plane(FIRST);
        assertEquals((float) expected[i], result.get(5, 4), window + ", " + filters[i]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"UINT8,SQUARE,0", "INT16,SQUARE,0", "FLOAT32,SQUARE,0.001", "FLOAT32,DISK,0.001"})
  void largeWindowsCrossBlocksAndEdges(PixelType type, Shape shape, double missingShare) {
    Random random = new Random(1);
    Hyperstack image =
        TestImages.of(
            110,
            55,
            type,
            (x, y, z) ->
                random.nextDouble() < missingShare
                    ? Double.NaN
                    : (x + y) / 25 % 2 * 150 + y + random.nextInt(40));
    Window window = Window.of(shape, 8, 6, 0);
    check(new Median(window), window, image, Border.MIRROR, 0, RankFiltersTest::middle);
  }

  @Test
  void aLateNaNHandsTheTileOverWithoutASeam() {
    Random random = new Random(1);
    Hyperstack image =
        TestImages.of(
            90,
            30,
            PixelType.FLOAT32,
            (x, y, z) -> x == 50 && y == 20 ? Double.NaN : random.nextInt(999));
    Window window = Window.square(2);
    check(new Median(window), window, image, Border.REPLICATE, 0, RankFiltersTest::middle);
  }

  @Test
  void alphaTrimmedRunsFromTheMeanToTheMedian() {
    Hyperstack image = new Spec(60, 9, 1, PixelFormat.gray(PixelType.UINT16), 0, 2).create();
    Window window = Window.square(2);
    Reference.check(
        new AlphaTrimmedMean(window, 0),
        image,
        Border.REPLICATE,
        0,
        pixel -> Arrays.stream(pixel.values(window)).average().orElseThrow());
    assertSamePixels(
        new Median(window).applyTo(image), new AlphaTrimmedMean(window, 24).applyTo(image), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {-2, 3, 9, 10})
  void refusesATrimThatIsOddOrLeavesNothing(int d) {
    assertThrows(RefusalException.class, () -> new AlphaTrimmedMean(Window.square(1), d));
  }

  private static void checkExtremes(Window window, Hyperstack image, Border border) {
    check(new Minimum(window), window, image, border, 0, sorted -> sorted[0]);
    check(new Maximum(window), window, image, border, 0, sorted -> sorted[sorted.length - 1]);
    check(
        new Midpoint(window),
        window,
        image,
        border,
        0,
        sorted -> (sorted[0] + sorted[sorted.length - 1]) / 2);
  }

  private static void check(
      Operation filter,
      Window window,
      Hyperstack image,
      Border border,
      double tolerance,
      ToDoubleFunction<double[]> ofSorted) {
    Reference.check(
        filter,
        image,
        border,
        tolerance,
        pixel -> {
          double[] values = pixel.values(window);
          Arrays.sort(values);
          return Double.isNaN(pixel.value()) ? Double.NaN : ofSorted.applyAsDouble(values);
        });
  }

  static double middle(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static ToDoubleFunction<double[]> trimmed(int d) {
    return sorted ->
        d >= sorted.length
            ? middle(sorted)
            : Arrays.stream(sorted, d / 2, sorted.length - d / 2).average().orElseThrow();
  }

  private static Spec resized(Spec spec, int width, int height) {
    return new Spec(width, height, spec.slices(), spec.format(), spec.missingShare(), spec.seed());
  }
}
