package org.reticle.core.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;
import org.reticle.testing.TestImages;

class ComparisonTest {
  private static final Job JOB = Job.standard();

  @Provide
  Arbitrary<TestImages.Spec> specs() {
    return TestImages.specs(24, 1);
  }

  @Property(seed = "1", tries = 60)
  void followsTheDefinitions(@ForAll("specs") TestImages.Spec spec) {
    Hyperstack reference = spec.create();
    Hyperstack image = new AddNoise(NoiseModel.GAUSSIAN, 2, 30, 1).applyTo(reference);
    assertDefinitions(image, reference, new Tile(0, 0, spec.width(), spec.height()));
  }

  @Test
  void selectionsMaySpanTiles() {
    Random random = new Random(1);
    Hyperstack reference =
        TestImages.of(530, 140, PixelType.UINT16, (x, y, z) -> 65_000 + random.nextInt(9));
    Hyperstack image = new AddNoise(NoiseModel.GAUSSIAN, 0, 3, 1).applyTo(reference);
    assertDefinitions(image, reference, new Tile(2, 60, 525, 3));
    assertDefinitions(image, reference, new Tile(100, 3, 4, 135));
  }

  /** The figures are scikit-image's, with gaussian_weights and without use_sample_covariance. */
  @Test
  void agreesWithScikitImage() {
    Hyperstack reference =
        TestImages.of(64, 48, PixelType.UINT8, (x, y, z) -> (x * x + 3 * y) % 200);
    Hyperstack image =
        TestImages.of(64, 48, PixelType.UINT8, (x, y, z) -> (x * x + 3 * y) % 200 + x * y % 37);
    Comparison result = Comparison.of(image, reference, Region.ALL, 255, JOB);
    assertEquals(21.948847855042246, result.psnr(), 1e-9);
    assertEquals(0.9612109463845012, result.ssim(), 1e-9);
  }

  @Test
  void equalImagesArePerfectAndOtherSizesRefused() {
    Hyperstack image = TestImages.of(20, 20, PixelType.UINT8, (x, y, z) -> x * y);
    assertEquals(
        new Comparison(400, 0, Double.POSITIVE_INFINITY, 1, 0),
        Comparison.of(image, image, Region.ALL, 255, JOB));
    Hyperstack other = Hyperstack.create(Layout.of(20, 21, PixelType.UINT8));
    assertThrows(RefusalException.class, () -> Comparison.of(image, other, Region.ALL, 255, JOB));
  }

  private static void assertDefinitions(Hyperstack image, Hyperstack reference, Tile tile) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    DoubleSummaryStatistics inner = new DoubleSummaryStatistics();
    for (int component = 0; component < image.layout().components(); component++) {
      Plane a = image.plane(Position.FIRST, component);
      Plane b = reference.plane(Position.FIRST, component);
      for (int y = tile.y(); y < tile.bottom(); y++) {
        for (int x = tile.x(); x < tile.right(); x++) {
          if (!Float.isNaN(b.get(x, y))) {
            squares.accept(Math.pow((double) a.get(x, y) - b.get(x, y), 2));
            double ssim = ssim(a, b, x, y);
            all.accept(ssim);
            if (x >= 5 && y >= 5 && x < a.width() - 5 && y < a.height() - 5) {
              inner.accept(ssim);
            }
          }
        }
      }
    }
    Comparison result = Comparison.of(image, reference, Region.of(tile), 255, JOB);
    assertEquals(squares.getCount(), result.count());
    double mse = squares.getSum() / squares.getCount();
    assertEquals(mse, result.mse(), 1e-6);
    assertEquals(20 * Math.log10(255 / Math.sqrt(mse)), result.psnr(), 1e-9);
    assertEquals(Math.sqrt(squares.getMax()), result.maxError(), 1e-9);
    DoubleSummaryStatistics used = inner.getCount() > 0 ? inner : all;
    assertEquals(used.getSum() / used.getCount(), result.ssim(), 1e-6);
  }

  private static double ssim(Plane a, Plane b, int x, int y) {
    double[] sums = new double[6];
    for (int v = Math.max(0, y - 5); v <= Math.min(a.height() - 1, y + 5); v++) {
      for (int u = Math.max(0, x - 5); u <= Math.min(a.width() - 1, x + 5); u++) {
        double weight = Math.exp(-((u - x) * (u - x) + (v - y) * (v - y)) / 4.5);
        double p = a.get(u, v);
        double q = b.get(u, v);
        double[] terms = {1, p, q, p * p, q * q, p * q};
        for (int i = 0; i < 6 && !Double.isNaN(q); i++) {
          sums[i] += weight * terms[i];
        }
      }
    }
    double meanA = sums[1] / sums[0];
    double meanB = sums[2] / sums[0];
    double varianceA = sums[3] / sums[0] - meanA * meanA;
    double varianceB = sums[4] / sums[0] - meanB * meanB;
    double covariance = sums[5] / sums[0] - meanA * meanB;
    double luminance = (2 * meanA * meanB + 6.5025) / (meanA * meanA + meanB * meanB + 6.5025);
    return luminance * (2 * covariance + 58.5225) / (varianceA + varianceB + 58.5225);
  }
}
