package org.reticle.core.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;
import org.reticle.core.noise.NoiseStatistics.Warning;
import org.reticle.testing.TestImages;

class NoiseStatisticsTest {
  private static final Job JOB = Job.standard();

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN,0,10",
    "RAYLEIGH,5,300",
    "ERLANG,0.25,3",
    "EXPONENTIAL,0.1,0",
    "UNIFORM,-15,25",
    "IMPULSE,0.1,0.05"
  })
  void recoversTheModelAndItsParameters(NoiseModel model, double a, double b) {
    for (PixelType type : List.of(PixelType.UINT8, PixelType.FLOAT32)) {
      NoiseStatistics patch = measure(patch(model, a, b, type, 1));
      NoiseFit best = patch.fits().get(0);
      boolean located =
          Set.of(NoiseModel.GAUSSIAN, NoiseModel.RAYLEIGH, NoiseModel.UNIFORM).contains(model);
      assertEquals(model, best.model());
      assertEquals(located ? 60 + a : a, best.a(), located ? 0.4 : 0.08 * a);
      assertEquals(model == NoiseModel.UNIFORM ? 60 + b : b, best.b(), 0.1 * b);
      assertEquals(located ? 0 : 60, best.offset(), 0.4);
      assertTrue(model == NoiseModel.IMPULSE || best.p() > 0.001, "p " + best.p());
      assertEquals(10_000, best.expected().stream().mapToDouble(count -> count).sum(), 5);
      assertEquals(List.of(), patch.warnings());
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN,0,1",
    "GAUSSIAN,0,3",
    "GAUSSIAN,5,20",
    "RAYLEIGH,0,20",
    "RAYLEIGH,0,400",
    "RAYLEIGH,-9,2000",
    "ERLANG,1,2",
    "ERLANG,0.2,2",
    "ERLANG,0.5,5",
    "ERLANG,0.3,10",
    "ERLANG,0.5,30",
    "EXPONENTIAL,0.5,0",
    "EXPONENTIAL,0.05,0",
    "UNIFORM,0,6",
    "UNIFORM,-20.3,40",
    "IMPULSE,0.005,0.005",
    "IMPULSE,0,0.1",
    "IMPULSE,0.2,0",
    "IMPULSE,0.4,0.4"
  })
  void namesTheModelInNineteenOfTwentyTrials(NoiseModel model, double a, double b) {
    for (PixelType type : List.of(PixelType.UINT8, PixelType.UINT16, PixelType.FLOAT32)) {
      int right = 0;
      for (int seed = 0; seed < 100; seed++) {
        right += measure(patch(model, a, b, type, seed)).fits().get(0).model() == model ? 1 : 0;
      }
      System.out.printf(Locale.ROOT, "%s a=%s b=%s, %s: %d of 100%n", model, a, b, type, right);
      assertTrue(right >= 95, type + ": " + right);
    }
  }

  @Test
  void prefersTheSimplerModel() {
    assertEquals(
        NoiseModel.EXPONENTIAL, best(patch(NoiseModel.ERLANG, 0.1, 1, PixelType.UINT16, 1)));
    assertEquals(NoiseModel.GAUSSIAN, best(patch(NoiseModel.IMPULSE, 0, 0, PixelType.UINT8, 1)));
  }

  @Test
  void findsImpulsesOnTopOfGaussianNoiseAndSeesThroughScaledBits() {
    Hyperstack grainy = patch(NoiseModel.GAUSSIAN, 0, 4, PixelType.UINT8, 1);
    assertEquals(
        NoiseModel.IMPULSE, best(new AddNoise(NoiseModel.IMPULSE, 0.01, 0.02, 2).applyTo(grainy)));
    Plane plane = grainy.plane(Position.FIRST);
    NoiseFit scaled =
        measure(TestImages.of(100, 100, PixelType.UINT16, (x, y, z) -> 16 * plane.get(x, y)))
            .fits()
            .get(0);
    assertEquals(NoiseModel.GAUSSIAN, scaled.model());
    assertEquals(1, scaled.chiSquare(), 0.7);
  }

  @Test
  void fitsAClippedPatchAndWarnsOfIt() {
    NoiseStatistics clipped = measure(patch(NoiseModel.GAUSSIAN, -50, 10, PixelType.UINT8, 1));
    assertEquals(List.of(Warning.CLIPPED), clipped.warnings());
    assertEquals(NoiseModel.GAUSSIAN, clipped.fits().get(0).model());
    assertEquals(10, clipped.fits().get(0).b(), 0.3);
    Random random = new Random(1);
    Hyperstack twelveBits =
        TestImages.of(
            100,
            100,
            PixelType.UINT16,
            (x, y, z) -> Math.min(4095, 4070 + 20 * random.nextGaussian()));
    assertEquals(List.of(Warning.CLIPPED), measure(twelveBits).warnings());
  }

  @Test
  void warnsOfShadingTextureAndFewPixels() {
    Random random = new Random(1);
    for (TestImages.Formula scene :
        List.<TestImages.Formula>of(
            (x, y, z) -> 0.1 * x, (x, y, z) -> 10 * Math.sin(x / 4.0) * Math.sin(y / 3.0))) {
      Hyperstack image =
          TestImages.of(
              100,
              100,
              PixelType.UINT8,
              (x, y, z) -> 100 + scene.at(x, y, z) + 10 * random.nextGaussian());
      assertEquals(List.of(Warning.NOT_FLAT), measure(image).warnings());
    }
    Plane flat = patch(NoiseModel.GAUSSIAN, 0, 5, PixelType.UINT8, 1).plane(Position.FIRST);
    assertEquals(
        List.of(Warning.TINY),
        NoiseStatistics.of(flat, Region.of(new Tile(95, 3, 20, 9)), JOB).warnings());
  }

  @Provide
  Arbitrary<TestImages.Spec> specs() {
    return TestImages.specs(9, 1).filter(spec -> spec.missingShare() < 0.1);
  }

  @Property(seed = "1", tries = 60)
  void ranksSixModelsForAnyPatch(@ForAll("specs") TestImages.Spec spec) {
    NoiseStatistics patch = measure(spec.create());
    assertEquals(6, patch.fits().stream().filter(fit -> Double.isFinite(fit.bic())).count());
    assertEquals(
        patch.count(), patch.histogram().stream().mapToInt(NoiseStatistics.Bar::count).sum());
  }

  private static Hyperstack patch(NoiseModel model, double a, double b, PixelType type, long seed) {
    return new AddNoise(model, a, b, seed).applyTo(TestImages.of(100, 100, type, (x, y, z) -> 60));
  }

  private static NoiseModel best(Hyperstack image) {
    return measure(image).fits().get(0).model();
  }

  private static NoiseStatistics measure(Hyperstack image) {
    return NoiseStatistics.of(image.plane(Position.FIRST), Region.ALL, JOB);
  }
}
