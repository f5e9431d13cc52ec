package org.reticle.core.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.core.geometry.Landmarks.Model.AFFINE;
import static org.reticle.core.geometry.Landmarks.Model.HOMOGRAPHY;
import static org.reticle.core.geometry.WarpTest.assertRefused;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LandmarksTest {
  private static final List<Point> SQUARE = points(0, 0, 10, 0, 10, 10, 0, 10);

  @Property(seed = "1", tries = 400)
  void passesThroughJustEnoughPairs(
      @ForAll Landmarks.Model model,
      @ForAll boolean farSource,
      @ForAll boolean farTarget,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<Point> source = quadrilateral(random, farSource).subList(0, model.pairs());
    List<Point> target = quadrilateral(random, farTarget).subList(0, model.pairs());
    Mapping mapping = new Landmarks(source, target).fit(model);
    double[] zeros = new double[model.pairs()];
    assertArrayEquals(zeros, new Landmarks(source, target).residuals(mapping), 1e-9);
    assertArrayEquals(zeros, new Landmarks(target, source).residuals(mapping.inverse()), 1e-9);
  }

  @Test
  void findsAHomographyFromManyNoisyPairs() {
    Random random = new Random(1);
    Mapping truth = Mapping.of(new double[][] {{1.1, 0.2, 1e6}, {0.1, 0.9, 5}, {1e-7, 2e-4, 1}});
    truth = truth.andThen(Mapping.scaling(1e-2, 1, Point.ZERO));
    List<Point> source =
        Stream.generate(() -> new Point(random.nextDouble(500), random.nextDouble(500)))
            .limit(400)
            .toList();
    List<Point> target =
        source.stream()
            .map(truth::apply)
            .map(point -> point.plus(random.nextGaussian(0, 1e-3), random.nextGaussian(0, 1e-3)))
            .toList();
    Point probe = new Point(200, 300);
    Point found = new Landmarks(source, target).fit(HOMOGRAPHY).apply(probe);
    assertEquals(0, found.distanceTo(truth.apply(probe)), 3e-4);
  }

  @Test
  void spreadsAnAffineMisfitEvenly() {
    Landmarks landmarks = new Landmarks(SQUARE, points(0, 0, 10, 0, 14, 10, 0, 10));
    assertArrayEquals(new double[] {1, 1, 1, 1}, landmarks.residuals(landmarks.fit(AFFINE)), 1e-12);
  }

  @Test
  void refusesPointsThatFixNoMap() {
    assertRefused(
        "source has 4 points, but target has 3", () -> new Landmarks(SQUARE, SQUARE.subList(0, 3)));
    assertRefused(
        "at least 4 pairs",
        () -> new Landmarks(SQUARE.subList(0, 3), SQUARE.subList(0, 3)).fit(HOMOGRAPHY));
    assertRefused(
        "target has a repeated point: 2 and 4 are both (1, 0)",
        () -> new Landmarks(SQUARE, points(0, 0, 1, 0, 1, 1, 1, -0.0)).fit(AFFINE));
    assertRefused(
        "source points 1, 2, 3, 4 are collinear",
        () -> new Landmarks(points(0, 0, 1, 0.3333333, 3, 1, 9, 3), SQUARE).fit(AFFINE));
    assertRefused(
        "target points 1, 3, 4 are collinear",
        () -> new Landmarks(SQUARE, points(0, 0, 50, 1, 1, 1, 2, 2)).fit(HOMOGRAPHY));
    List<Point> crossed = points(0, 0, 10, 0, 0, 10, 10, 10);
    assertRefused("same order", () -> new Landmarks(SQUARE, crossed).fit(HOMOGRAPHY));
    assertRefused("same order", () -> new Landmarks(SQUARE, crossed).fit(AFFINE));
  }

  private static List<Point> quadrilateral(Random random, boolean far) {
    double offset = far ? 1e6 : 0;
    return SQUARE.stream()
        .map(corner -> new Point(offset + 100 * corner.x(), offset + 100 * corner.y()))
        .map(corner -> corner.plus(random.nextDouble(300), random.nextDouble(300)))
        .toList();
  }

  private static List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }
}
