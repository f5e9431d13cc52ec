package org.reticle.core.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import imagingbook.common.filter.edgepreserving.PeronaMalikF;
import imagingbook.common.filter.edgepreserving.PeronaMalikFilterScalar;
import imagingbook.common.filter.edgepreserving.PeronaMalikFilterVector;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.reticle.core.denoise.Diffusion.Conductance;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Runner;
import org.reticle.core.image.VoxelSize;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class DiffusionTest {
  private static final int[][] NEIGHBORS = {
    {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}
  };

  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(20, 4);
  }

  @Property(seed = "1", tries = 120)
  void followsTheFormula(
      @ForAll("images") TestImages.Spec spec,
      @ForAll Border border,
      @ForAll Conductance conductance,
      @ForAll boolean volume,
      @ForAll @IntRange(max = 3) int iterations) {
    Hyperstack image = spec.create().withVoxelSize(new VoxelSize(0.3, 0.2, 0.5, "µm"));
    PixelType type = spec.format().type();
    double span = type.isInteger() ? type.max() - type.min() : 2000;
    Diffusion filter =
        new Diffusion(conductance, iterations, 0.16, OptionalDouble.of(span / 4), volume);
    Hyperstack expected = image;
    for (int i = 0; i < iterations; i++) {
      expected = step(filter, expected);
    }
    Hyperstack result = expected;
    Reference.check(
        filter,
        image,
        border,
        1e-5 * span,
        at -> result.plane(at.position(), at.component()).get(at.x(), at.y()));
  }

  @ParameterizedTest
  @EnumSource
  void bandsOfRowsJoinWithoutASeam(Conductance conductance) {
    PixelFormat colour = PixelFormat.planar(PixelType.FLOAT32, 2);
    Hyperstack image = new TestImages.Spec(150, 121, 3, colour, 0.01, 2).create();
    Diffusion filter = new Diffusion(conductance, 4, 0.15, OptionalDouble.of(700), true);
    Reference.assertSamePixels(
        Runner.standard().with(Job.standard().withThreads(1)).apply(filter, image),
        Runner.standard().with(Job.standard().withThreads(3)).apply(filter, image),
        0);
    Hyperstack plane = new TestImages.Spec(400, 301, 1, colour, 0, 2).create();
    Reference.assertSamePixels(
        Runner.standard().with(Job.standard().withThreads(1)).apply(filter, plane),
        Runner.standard().with(Job.standard().withThreads(3)).apply(filter, plane),
        0);
  }

  /** One thread cuts this plane into strips, while eight take it whole. */
  @ParameterizedTest
  @CsvSource({"1, 193", "5, 257", "9, 400"})
  void stripsOfATallPlaneJoinWithoutASeam(int iterations, int height) {
    PixelFormat gray = PixelFormat.gray(PixelType.FLOAT32);
    Hyperstack image = new TestImages.Spec(9, height, 1, gray, 0.002, 2).create();
    Diffusion filter = Diffusion.peronaMalik(Conductance.CHARBONNIER, iterations, 0.25, 5000);
    Reference.assertSamePixels(
        Runner.standard().with(Job.standard().withThreads(8)).apply(filter, image),
        Runner.standard().with(Job.standard().withThreads(1)).apply(filter, image),
        0);
  }

  @ParameterizedTest
  @CsvSource({"10, 2.0", "20, 2.83", "40, 4.0", "80, 5.65"})
  void isotropicDiffusionSpreadsAnImpulseLikeAGaussian(int iterations, double sigma) {
    Hyperstack impulse =
        TestImages.of(81, 81, PixelType.FLOAT32, (x, y, z) -> x == 40 && y == 40 ? 1 : 0);
    float[] spread = pixels(Diffusion.isotropic(iterations, 0.2).applyTo(impulse));
    double sum = 0;
    double variance = 0;
    for (int i = 0; i < spread.length; i++) {
      sum += spread[i];
      variance += spread[i] * Math.pow(i % 81 - 40, 2);
    }
    assertEquals(1, sum, 1e-6);
    assertEquals(sigma, Math.sqrt(variance), 0.01);
  }

  @Test
  void aVolumeSpreadsAlikeAlongEveryAxisOfSpace() {
    Layout layout = Layout.of(41, 41, PixelType.FLOAT32).withPlanes(1, 21, 1);
    Hyperstack impulse =
        TestImages.of(layout, (x, y, z) -> x == 20 && y == 20 && z == 10 ? 1 : 0)
            .withVoxelSize(new VoxelSize(0.5, 0.5, 1.5, "µm"));
    Hyperstack spread =
        new Diffusion(Conductance.CONSTANT, 18, 1.0 / 6, OptionalDouble.empty(), true)
            .applyTo(impulse);
    double alongX = 0;
    double alongZ = 0;
    for (Position position : layout.positions()) {
      float[] values = spread.plane(position).toFloats();
      for (int i = 0; i < values.length; i++) {
        alongX += values[i] * Math.pow(0.5 * (i % 41 - 20), 2);
        alongZ += values[i] * Math.pow(1.5 * (position.slice() - 10), 2);
      }
    }
    assertEquals(1.5, alongX, 1e-4);
    assertEquals(1.5, alongZ, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"EXPONENTIAL, g1", "QUADRATIC, g2", "CHARBONNIER, g3", "TUKEY, g4"})
  void agreesWithImagingbook(Conductance conductance, PeronaMalikF.ConductanceFunction.Type g) {
    PeronaMalikF.Parameters parameters = new PeronaMalikF.Parameters();
    parameters.iterations = 10;
    parameters.alpha = 0.2;
    parameters.kappa = 25;
    parameters.conductanceFunType = g;
    parameters.colorMode = PeronaMalikF.ColorMode.ColorGradient;
    Diffusion filter = Diffusion.peronaMalik(conductance, 10, 0.2, 25);

    Hyperstack gray = noisyStep(PixelFormat.gray(PixelType.FLOAT32), 8);
    FloatProcessor theirs = new FloatProcessor(64, 64, pixels(gray));
    new PeronaMalikFilterScalar(parameters).applyTo(theirs);
    assertArrayEquals((float[]) theirs.getPixels(), pixels(filter.applyTo(gray)), 2e-3f);

    Hyperstack colour = noisyStep(PixelFormat.RGB, 8);
    int[] packed = new int[64 * 64];
    for (int c = 0; c < 3; c++) {
      colour.plane(Position.FIRST, c).copyTo(Plane.wrapRgb(packed, 0, 64, 64, c));
    }
    new PeronaMalikFilterVector(parameters).applyTo(new ColorProcessor(64, 64, packed));
    Reference.assertPixels(
        Runner.standard().apply(filter, colour, PixelType.FLOAT32),
        0.502,
        at -> Plane.wrapRgb(packed, 0, 64, 64, at.component()).get(at.x(), at.y()));
  }

  @ParameterizedTest
  @CsvSource({"1", "5", "12"})
  void theEstimatedKappaRemovesNoiseAndSparesTheEdge(double sigma) {
    Diffusion filter =
        new Diffusion(Conductance.EXPONENTIAL, 10, 0.2, OptionalDouble.empty(), false);
    float[] result = pixels(filter.applyTo(noisyStep(PixelFormat.gray(PixelType.FLOAT32), sigma)));
    double squares = 0;
    for (int i = 0; i < result.length; i++) {
      squares += Math.pow(result[i] - (i % 64 < 32 ? 80 : 180), 2);
    }
    double left = Math.sqrt(squares / result.length);
    assertTrue(left < 0.35 * sigma, "noise left: " + left);
  }

  @ParameterizedTest
  @EnumSource
  void nothingFlowsThroughAPixelThatIsNotFinite(Conductance conductance) {
    float[] row = {1, Float.NaN, 2, Float.POSITIVE_INFINITY, 3, Float.NEGATIVE_INFINITY, 4};
    Hyperstack image = Hyperstack.of(Plane.wrap(row, 0, row.length, 1));
    assertArrayEquals(row, pixels(Diffusion.peronaMalik(conductance, 5, 0.25, 9).applyTo(image)));
  }

  @Test
  void refusesStepsThatAreNotStable() {
    OptionalDouble kappa = OptionalDouble.of(1);
    assertThrows(RefusalException.class, () -> Diffusion.isotropic(1, 0));
    assertThrows(RefusalException.class, () -> Diffusion.isotropic(1, 0.251));
    assertThrows(
        RefusalException.class, () -> new Diffusion(Conductance.TUKEY, 1, 0.2, kappa, true));
    assertThrows(RefusalException.class, () -> Diffusion.peronaMalik(Conductance.TUKEY, 1, 0.2, 0));
  }

  @Test
  void stopsWhenCancelled() {
    AtomicInteger checks = new AtomicInteger();
    Job job = Job.standard().withCancellation(() -> checks.incrementAndGet() > 1000);
    Hyperstack image = noisyStep(PixelFormat.gray(PixelType.UINT8), 1);
    Diffusion endless = Diffusion.isotropic(Diffusion.MAX_ITERATIONS, 0.2);
    assertThrows(
        CancellationException.class, () -> Runner.standard().with(job).apply(endless, image));
    assertTrue(checks.get() < 1100);
  }

  private static Hyperstack noisyStep(PixelFormat format, double sigma) {
    Random random = new Random(1);
    return TestImages.of(
        new Layout(64, 64, 1, 1, 1, format),
        (x, y, z) -> (x < 32 ? 80 : 180) + sigma * random.nextGaussian());
  }

  private static float[] pixels(Hyperstack image) {
    return image.plane(Position.FIRST).toFloats();
  }

  private static Hyperstack step(Diffusion filter, Hyperstack image) {
    Layout layout = image.layout().withType(PixelType.FLOAT32);
    Hyperstack next = Hyperstack.create(layout).withVoxelSize(image.voxelSize());
    for (Position position : layout.positions()) {
      for (int c = 0; c < layout.components(); c++) {
        for (int i = 0; i < layout.width() * layout.height(); i++) {
          int x = i % layout.width();
          int y = i / layout.width();
          // A replicated neighbour does not differ, and so nothing flows over the border.
          Reference.Pixel pixel = new Reference.Pixel(image, Border.REPLICATE, position, c, x, y);
          next.plane(position, c).write(x, y, new float[] {(float) stepped(filter, pixel)}, 0, 1);
        }
      }
    }
    return next;
  }

  private static double stepped(Diffusion filter, Reference.Pixel pixel) {
    double[] spacings = filter.volume() ? new double[] {1.5, 1, 2.5} : new double[] {1, 1};
    double sum = 0;
    for (int i = 0; i < 2 * spacings.length; i++) {
      int[] to = NEIGHBORS[i];
      double squares = 0;
      for (int c = 0; c < pixel.image().layout().components(); c++) {
        Reference.Pixel other = pixel.component(c);
        squares += Math.pow(other.at(to[0], to[1], to[2]) - other.value(), 2);
      }
      double h = spacings[i / 2];
      double s = Math.sqrt(squares) / h / filter.kappa().orElseThrow();
      double g =
          switch (filter.conductance()) {
            case CONSTANT -> 1;
            case EXPONENTIAL -> Math.exp(-s * s);
            case QUADRATIC -> 1 / (1 + s * s);
            case CHARBONNIER -> 1 / Math.sqrt(1 + s * s);
            case TUKEY -> s > 2 ? 0 : Math.pow(1 - s * s / 4, 2);
          };
      double d = pixel.at(to[0], to[1], to[2]) - pixel.value();
      sum += Double.isNaN(d) ? 0 : g * d / (h * h);
    }
    return pixel.value() + filter.alpha() * sum;
  }
}
