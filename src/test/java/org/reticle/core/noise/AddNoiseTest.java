package org.reticle.core.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.reticle.core.image.Tile;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class AddNoiseTest {
  private static final int SIDE = 500;

  @Test
  void gaussianFollowsItsDensity() {
    assertDistribution(
        draw(NoiseModel.GAUSSIAN, 3, 2, 0),
        3,
        4,
        -20,
        z -> Math.exp(-(z - 3) * (z - 3) / 8) / Math.sqrt(8 * Math.PI));
  }

  @Test
  void rayleighFollowsItsDensity() {
    assertDistribution(
        draw(NoiseModel.RAYLEIGH, -2, 50, 0),
        -2 + Math.sqrt(Math.PI * 50 / 4),
        50 * (4 - Math.PI) / 4,
        -2,
        z -> 2.0 / 50 * (z + 2) * Math.exp(-(z + 2) * (z + 2) / 50));
  }

  @ParameterizedTest
  @CsvSource({"0.5,1", "0.25,3", "2,20"})
  void erlangFollowsItsDensity(double a, int b) {
    double factorial = CombinatoricsUtils.factorialDouble(b - 1);
    assertDistribution(
        draw(NoiseModel.ERLANG, a, b, 0),
        b / a,
        b / (a * a),
        0,
        z -> Math.pow(a, b) * Math.pow(z, b - 1) * Math.exp(-a * z) / factorial);
  }

  @Test
  void exponentialFollowsItsDensity() {
    assertDistribution(
        draw(NoiseModel.EXPONENTIAL, 0.2, 0, 0), 5, 25, 0, z -> 0.2 * Math.exp(-0.2 * z));
  }

  @Test
  void uniformFollowsItsDensity() {
    assertDistribution(draw(NoiseModel.UNIFORM, -4, 8, 0), 2, 12, -4, z -> 1 / 12.0);
  }

  @ParameterizedTest
  @CsvSource({"0.3", "9.5", "10", "37.25", "5000"})
  void poissonFollowsItsProbabilities(double mean) {
    double[] values = draw(NoiseModel.POISSON, 4, 0, 4 * mean);
    assertMoments(values, 4 * mean, 16 * mean);
    PoissonDistribution poisson = new PoissonDistribution(mean);
    int low = poisson.inverseCumulativeProbability(1e-4);
    int high = poisson.inverseCumulativeProbability(1 - 1e-4);
    long[] counts = new long[high - low + 1];
    for (double value : values) {
      assertEquals(0, value % 4);
      counts[Math.max(low, Math.min(high, (int) value / 4)) - low]++;
    }
    double[] expected =
        IntStream.rangeClosed(low, high).mapToDouble(poisson::probability).toArray();
    expected[0] = poisson.cumulativeProbability(low);
    expected[high - low] = 1 - poisson.cumulativeProbability(high - 1);
    assertTrue(new ChiSquareTest().chiSquareTest(expected, counts) > 1e-3);
  }

  @Test
  void poissonAddsReadNoiseAndSurvivesExtremes() {
    assertMoments(draw(NoiseModel.POISSON, 2, 5, 100), 100, 225);
    assertMoments(draw(NoiseModel.POISSON, 2, 5, -30), -30, 25);
    assertMoments(draw(NoiseModel.POISSON, 1e-8, 0, 200), 200, 2e-6);
  }

  @Test
  void impulsesHitWholeColoursAtTheirRates() {
    Hyperstack grey =
        TestImages.of(new Layout(SIDE, SIDE, 1, 1, 1, PixelFormat.RGB), (x, y, z) -> 90);
    Hyperstack noisy = new AddNoise(NoiseModel.IMPULSE, 0.02, 0.1, 1).applyTo(grey);
    float[] red = noisy.plane(Position.FIRST, 0).toFloats();
    assertArrayEquals(red, noisy.plane(Position.FIRST, 2).toFloats());
    long[] counts = new long[3];
    for (float value : red) {
      counts[Arrays.binarySearch(new float[] {0, 90, 255}, value)]++;
    }
    assertTrue(new ChiSquareTest().chiSquareTest(new double[] {0.02, 0.88, 0.1}, counts) > 1e-3);
  }

  @Test
  void floatImpulsesTakeThePlanesRangeAndSpareNaN() {
    Hyperstack ramp = TestImages.of(9, 2, PixelType.FLOAT32, (x, y, z) -> y == 0 ? x : Double.NaN);
    Reference.assertPixels(
        new AddNoise(NoiseModel.IMPULSE, 0, 1, 1).applyTo(ramp),
        0,
        at -> at.y() == 0 ? 8 : Double.NaN);
  }

  @ParameterizedTest
  @EnumSource(NoiseModel.class)
  void aSeedGivesTheSamePixelsOnAnyThreadCountAndInAnySelection(NoiseModel model) {
    AddNoise noise = new AddNoise(model, 0.1, model == NoiseModel.IMPULSE ? 0.2 : 2, 7);
    Hyperstack image = TestImages.of(400, 400, PixelType.UINT16, (x, y, z) -> x + y);
    Hyperstack whole = Runner.standard().with(Job.standard().withThreads(1)).apply(noise, image);
    Runner three = Runner.standard().with(Job.standard().withThreads(3));
    Reference.assertSamePixels(whole, three.apply(noise, image), 0);
    Hyperstack part = three.with(Region.of(new Tile(31, 170, 99, 99))).apply(noise, image);
    for (int i = 0; i < 99; i++) {
      assertEquals(
          whole.plane(Position.FIRST).get(31 + i, 170 + i),
          part.plane(Position.FIRST).get(31 + i, 170 + i));
    }
  }

  @Test
  void rowsPlanesAndSeedsAreUncorrelated() {
    Hyperstack zeros =
        Hyperstack.create(Layout.of(200, 200, PixelType.FLOAT32).withPlanes(2, 2, 2));
    Hyperstack first = new AddNoise(NoiseModel.GAUSSIAN, 0, 1, 1).applyTo(zeros);
    Hyperstack second = new AddNoise(NoiseModel.GAUSSIAN, 0, 1, 2).applyTo(zeros);
    for (Position position : zeros.layout().positions()) {
      for (int shift : new int[] {0, 1, 200}) {
        double[] values = values(first, position, shift);
        double[] other = values(second, Position.FIRST, 0);
        assertEquals(0, new PearsonsCorrelation().correlation(values, other), 0.02);
        if (shift > 0 || !position.equals(Position.FIRST)) {
          double[] own = values(first, Position.FIRST, 0);
          assertEquals(0, new PearsonsCorrelation().correlation(values, own), 0.02);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN,0,-1,b",
    "GAUSSIAN,NaN,1,a",
    "RAYLEIGH,0,0,b",
    "ERLANG,1,2.5,b",
    "ERLANG,0,2,a",
    "EXPONENTIAL,-1,0,a",
    "UNIFORM,2,1,b",
    "IMPULSE,0.7,0.7,a + b",
    "POISSON,0,0,a"
  })
  void refusesParametersByName(NoiseModel model, double a, double b, String name) {
    RefusalException refusal =
        assertThrows(RefusalException.class, () -> new AddNoise(model, a, b, 1));
    assertTrue(refusal.getMessage().startsWith(name), refusal.getMessage());
  }

  private static double[] draw(NoiseModel model, double a, double b, double level) {
    Hyperstack flat = TestImages.of(SIDE, SIDE, PixelType.FLOAT32, (x, y, z) -> level);
    return values(new AddNoise(model, a, b, 1).applyTo(flat), Position.FIRST, 0);
  }

  private static double[] values(Hyperstack image, Position position, int shift) {
    float[] pixels = image.plane(position).toFloats();
    return IntStream.range(0, pixels.length)
        .mapToDouble(i -> pixels[(i + shift) % pixels.length])
        .toArray();
  }

  private static void assertMoments(double[] values, double mean, double variance) {
    assertEquals(mean, StatUtils.mean(values), 4 * Math.sqrt(variance / values.length));
    assertEquals(variance, StatUtils.variance(values), 0.02 * variance);
  }

  /** A chi-square test of 100 equally filled bins against the integral of the density. */
  private static void assertDistribution(
      double[] values, double mean, double variance, double start, DoubleUnaryOperator density) {
    assertMoments(values, mean, variance);
    Arrays.sort(values);
    assertTrue(values[0] >= start);
    double[] expected = new double[100];
    long[] counts = new long[100];
    Arrays.fill(counts, values.length / 100);
    double from = start;
    for (int i = 0; i < 100; i++) {
      double to = values[(i + 1) * (values.length / 100) - 1];
      expected[i] =
          new IterativeLegendreGaussIntegrator(5, 1e-8, 1e-10)
              .integrate(100_000, density::applyAsDouble, from, to);
      from = to;
    }
    assertEquals(1, StatUtils.sum(expected), 1e-4);
    assertTrue(new ChiSquareTest().chiSquareTest(expected, counts) > 1e-3);
  }
}
