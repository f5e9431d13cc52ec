package org.reticle.core.math;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class ContrastTest {
  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(9, 2);
  }

  @Property(seed = "1", tries = 60)
  void equalisingGivesTheShareAtOrBelow(@ForAll("images") TestImages.Spec spec) {
    PixelType type = spec.format().type();
    Reference.check(
        new Equalize(Region.ALL),
        spec.create(),
        Border.ZERO,
        0.01,
        at -> {
          double value = at.value();
          double[] all = sortedValues(at, 0, spec.format().components());
          if (Double.isNaN(value) || all[0] == all[all.length - 1]) {
            return value;
          }
          double black = type.isInteger() ? type.min() : all[0];
          double white = type.isInteger() ? type.max() : all[all.length - 1];
          return black + (white - black) * atOrBelow(all, value) / all.length;
        });
  }

  @Test
  void theHistogramIsThatOfTheRegionOnEveryThread() {
    Hyperstack image = TestImages.of(1024, 600, PixelType.UINT16, (x, y, z) -> y);
    Reference.assertPixels(
        new Equalize(Region.of(new Tile(0, 0, 1024, 514))).applyTo(image),
        0.5,
        at -> 65_535 * Math.min(1, (at.y() + 1) / 514.0));
  }

  @Property(seed = "1", tries = 60)
  void matchingTakesTheReferenceValueOfEqualRank(@ForAll("images") TestImages.Spec spec) {
    Hyperstack reference = TestImages.of(7, 1, PixelType.UINT8, (x, y, z) -> x * x);
    Reference.check(
        new MatchHistogram(reference, Region.ALL),
        spec.create(),
        Border.ZERO,
        0,
        at -> {
          double[] all = sortedValues(at, at.component(), at.component() + 1);
          return Double.isNaN(at.value())
              ? Double.NaN
              : Math.pow(Math.ceil(7 * atOrBelow(all, at.value()) / all.length) - 1, 2);
        });
  }

  @Test
  void matchingAFuzzyResultGivesThatResult() {
    Hyperstack image = new TestImages.Spec(30, 20, 2, PixelFormat.RGB, 0, 2).create();
    Hyperstack fuzzy = ToneCurves.fuzzyContrast(image, Job.standard()).applyTo(image);
    Reference.assertSamePixels(fuzzy, new MatchHistogram(fuzzy, Region.ALL).applyTo(image), 0);
  }

  @Test
  void aReferenceThatTheTypeCannotHoldIsRefused() {
    Hyperstack deep = TestImages.of(2, 1, PixelType.UINT16, (x, y, z) -> 300 * x);
    Hyperstack image = TestImages.of(2, 1, PixelType.UINT8, (x, y, z) -> x);
    assertThrows(RefusalException.class, () -> new MatchHistogram(deep, Region.ALL).applyTo(image));
  }

  @Test
  void fuzzyRulesStretchTheMiddleHalfOfTheRange() {
    Hyperstack bytes = TestImages.of(200, 1, PixelType.UINT8, (x, y, z) -> 20 + x);
    Reference.check(
        ToneCurves.fuzzyContrast(bytes, Job.standard()),
        bytes,
        Border.ZERO,
        1e-4,
        at -> Math.max(0, Math.min(255, 2 * at.value() - 127.5)));
    Hyperstack deep = TestImages.of(401, 1, PixelType.UINT16, (x, y, z) -> 1000 + x);
    Reference.check(
        ToneCurves.fuzzyContrast(deep, Job.standard()),
        deep,
        Border.ZERO,
        1e-3,
        at -> Math.max(1000, Math.min(1400, 2 * at.value() - 1200)));
    Hyperstack flat = TestImages.of(2, 2, PixelType.FLOAT32, (x, y, z) -> 3);
    Reference.assertSamePixels(
        flat, ToneCurves.fuzzyContrast(flat, Job.standard()).applyTo(flat), 0);
  }

  private static double[] sortedValues(Reference.Pixel at, int fromComponent, int toComponent) {
    return IntStream.range(fromComponent, toComponent)
        .mapToObj(component -> at.image().plane(at.position(), component).toFloats())
        .flatMapToDouble(pixels -> IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double atOrBelow(double[] all, double value) {
    return (double) Arrays.stream(all).filter(other -> other <= value).count();
  }
}
