package org.reticle.core.denoise;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import imagingbook.common.filter.edgepreserving.KuwaharaF;
import imagingbook.common.filter.edgepreserving.KuwaharaFilterScalar;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class KuwaharaTest {
  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(20, 1);
  }

  @Property(seed = "1", tries = 150)
  void matchesItsFormula(
      @ForAll("images") TestImages.Spec spec,
      @ForAll @IntRange(max = 9) int radius,
      @ForAll Border border) {
    Reference.check(new Kuwahara(radius), spec.create(), border, 1e-2, at -> formula(at, radius));
  }

  @Test
  void tellsSmallNoiseApartOnAHighLevel() {
    Random random = new Random(1);
    Hyperstack image =
        TestImages.of(30, 30, PixelType.FLOAT32, (x, y, z) -> 60_000 + random.nextGaussian());
    Reference.check(new Kuwahara(2), image, Border.MIRROR, 0.004, at -> formula(at, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 150})
  void leavesAStepEdgeInPlace(int radius) {
    Hyperstack step = TestImages.of(40, 30, PixelType.UINT16, (x, y, z) -> x < 17 ? 10 : 65_000);
    Reference.assertSamePixels(step, new Kuwahara(radius).applyTo(step), 0);
  }

  @Test
  void anInfinitePixelDoesNotSpread() {
    Hyperstack image =
        TestImages.of(
            9, 9, PixelType.FLOAT32, (x, y, z) -> x == 4 && y == 3 ? Double.POSITIVE_INFINITY : 7);
    Reference.assertSamePixels(image, new Kuwahara(2).applyTo(image), 0);
  }

  @Test
  void matchesImagingbookWithoutItsCentralSquare() {
    Random random = new Random(1);
    Hyperstack image = TestImages.of(40, 30, PixelType.FLOAT32, (x, y, z) -> random.nextGaussian());
    KuwaharaF.Parameters parameters = new KuwaharaF.Parameters();
    parameters.radius = 2;
    parameters.tsigma = -1e6;
    FloatProcessor peer = new FloatProcessor(40, 30, image.plane(Position.FIRST).toFloats());
    new KuwaharaFilterScalar(parameters).applyTo(peer);
    Reference.assertSamePixels(
        Macros.pixels(new ImagePlus("peer", peer)), new Kuwahara(2).applyTo(image), 1e-5);
  }

  private static double formula(Reference.Pixel pixel, int radius) {
    double least = Double.POSITIVE_INFINITY;
    double mean = Double.NaN;
    for (int corner = 0; corner < 4; corner++) {
      double variance = 0;
      for (int component = 0; component < pixel.image().layout().components(); component++) {
        variance += square(pixel.component(component), radius, corner).getPopulationVariance();
      }
      if (variance < least * (1 - 1e-12)) {
        least = variance;
        mean = square(pixel, radius, corner).getMean();
      }
    }
    return Double.isNaN(pixel.value()) ? Double.NaN : mean;
  }

  private static SummaryStatistics square(Reference.Pixel pixel, int radius, int corner) {
    SummaryStatistics values = new SummaryStatistics();
    for (int dy = 0; dy <= radius; dy++) {
      for (int dx = 0; dx <= radius; dx++) {
        double value = pixel.at(corner % 2 == 0 ? -dx : dx, corner < 2 ? -dy : dy, 0);
        if (!Double.isNaN(value)) {
          values.addValue(value);
        }
      }
    }
    return values;
  }
}
