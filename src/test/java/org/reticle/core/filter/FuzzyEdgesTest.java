package org.reticle.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.reticle.core.filter.FuzzyEdges.Defuzzification;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class FuzzyEdgesTest {
  private static final int[][] CLOCKWISE = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
  private static final int SAMPLES = 1000;

  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(24, 1);
  }

  @Property(seed = "1", tries = 80)
  void followsTheRules(
      @ForAll("images") TestImages.Spec spec,
      @ForAll Border border,
      @ForAll Defuzzification defuzzification,
      @ForAll @DoubleRange(min = 0.01, max = 1) double width) {
    PixelType type = spec.format().type();
    double black = type.isInteger() ? type.min() : 0;
    double span = type.isInteger() ? type.max() - black : 1;
    FuzzyEdges filter =
        new FuzzyEdges(width, List.of(type.isInteger() ? span : 2000), defuzzification);
    Reference.check(
        filter, spec.create(), border, 1e-5 * span, pixel -> black + span * infer(filter, pixel));
  }

  @Test
  void aSpotIsBlackOnWhite() {
    Hyperstack spot = TestImages.of(3, 1, PixelType.UINT8, (x, y, z) -> x == 1 ? 255 : 0);
    assertArrayEquals(new float[] {255, 0, 255}, apply(Defuzzification.SINGLETON, 255, spot));
    assertArrayEquals(new float[] {191, 64, 191}, apply(Defuzzification.CENTROID, 255, spot));
  }

  @Test
  void infinityIsAnEdgeOnlyBesideOtherValues() {
    float infinity = Float.POSITIVE_INFINITY;
    float[] row = {1, infinity, 1, 1, infinity, infinity};
    assertArrayEquals(
        new float[] {1, 0, 1, 1, 1, 1},
        apply(Defuzzification.SINGLETON, 1, Hyperstack.of(Plane.wrap(row, 0, row.length, 1))));
  }

  @Test
  void refusesAWidthOfZero() {
    assertThrows(
        RefusalException.class, () -> new FuzzyEdges(0, List.of(1.0), Defuzzification.CENTROID));
  }

  private static float[] apply(Defuzzification method, double range, Hyperstack image) {
    return new FuzzyEdges(0.1, List.of(range), method)
        .applyTo(image)
        .plane(Position.FIRST)
        .toFloats();
  }

  /** Rule by rule, with the output set sampled. */
  private static double infer(FuzzyEdges filter, Reference.Pixel pixel) {
    if (Double.isNaN(pixel.value())) {
      return Double.NaN;
    }
    double white = 0;
    double black = 1;
    for (int i = 0; i < 4; i++) {
      double rule =
          Math.min(zero(filter, pixel, CLOCKWISE[i]), zero(filter, pixel, CLOCKWISE[(i + 1) % 4]));
      white = Math.max(white, rule);
      black = Math.min(black, 1 - rule);
    }
    if (filter.defuzzification() == Defuzzification.SINGLETON) {
      return white / (white + black);
    }
    double area = 0;
    double moment = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double v = (i + 0.5) / SAMPLES;
      double membership =
          Math.max(
              Math.min(white, Math.max(0, (v - 0.25) / 0.75)),
              Math.min(black, Math.max(0, (0.75 - v) / 0.75)));
      area += membership;
      moment += membership * v;
    }
    return moment / area;
  }

  private static double zero(FuzzyEdges filter, Reference.Pixel pixel, int[] step) {
    double neighbor = pixel.at(step[0], step[1], 0);
    if (Double.isNaN(neighbor)) {
      neighbor = pixel.at(-step[0], -step[1], 0);
    }
    double d = Double.isNaN(neighbor) ? 0 : (neighbor - pixel.value()) / filter.ranges().get(0);
    return Math.exp(-d * d / (2 * filter.width() * filter.width()));
  }
}
