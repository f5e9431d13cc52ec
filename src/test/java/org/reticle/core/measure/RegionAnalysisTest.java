package org.reticle.core.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;
import org.reticle.core.image.ValueRange;
import org.reticle.core.image.VoxelSize;
import org.reticle.core.measure.Segmentation.Components;
import org.reticle.core.measure.Segmentation.Connectivity;
import org.reticle.core.measure.Segmentation.Labels;
import org.reticle.core.measure.Segmentation.Selection;
import org.reticle.core.measure.Segmentation.Selections;
import org.reticle.testing.TestImages;

class RegionAnalysisTest {
  private static final RegionAnalysis COMPONENTS =
      new RegionAnalysis(new Components(Connectivity.EIGHT), 0);
  private static final RegionAnalysis LABELS = new RegionAnalysis(new Labels(Region.ALL), 0);

  @Property(seed = "1", tries = 150)
  void componentsAreThoseOfAFloodFill(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @DoubleRange(min = 0.2, max = 0.8) double share,
      @ForAll Connectivity connectivity) {
    Random random = new Random(seed);
    Hyperstack noise =
        TestImages.of(width, height, PixelType.FLOAT32, (x, y, z) -> 1 + random.nextDouble());
    float[] values = noise.plane(Position.FIRST).toFloats();
    float[] labels = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      labels[i] = values[i] <= 1 + share ? -1 : 0;
    }
    floodFill(labels, width, height, connectivity);
    Components rule =
        new Components(connectivity, Optional.of(new ValueRange(1, 1 + share)), Region.ALL);
    List<MeasuredRegion> found = weighted(new RegionAnalysis(rule, 0), noise, noise);
    List<MeasuredRegion> expected =
        weighted(LABELS, Hyperstack.of(Plane.wrap(labels, 0, width, height)), noise);
    assertEquals(each(expected, MeasuredRegion::number), each(found, MeasuredRegion::number));
    assertEquals(each(expected, MeasuredRegion::bounds), each(found, MeasuredRegion::bounds));
    assertEquals(areas(expected), areas(found));
    for (int i = 0; i < found.size(); i++) {
      for (int p = 0; p <= 6; p++) {
        for (int q = 0; p + q <= 6; q++) {
          double moment = expected.get(i).moments().ordinary(p, q);
          assertEquals(moment, found.get(i).moments().ordinary(p, q), 1e-6 + 1e-10 * moment);
        }
      }
    }
  }

  @Test
  void labelsMayBeLargeNegativeApartAndHaveGaps() {
    List<MeasuredRegion> regions = LABELS.measure(row(70_000, 7, 7, 0, Float.NaN, 4e9f, 7, -2));
    assertEquals(List.of(-2L, 7L, 70_000L, 4_000_000_000L), each(regions, MeasuredRegion::number));
    assertEquals(List.of(1.0, 3.0, 1.0, 1.0), areas(regions));
    assertEquals(3, regions.get(1).moments().centroidX());
  }

  @Test
  void bandsOfALargeLabelImageJoinUpOnAnyThreadCount() {
    Hyperstack image =
        TestImages.of(
            901,
            903,
            PixelType.UINT8,
            (x, y, z) -> Math.floor(Math.hypot(x, y) / 90) % 2 * Math.floor(Math.hypot(x, y) / 90));
    List<Position> planes = List.of(Position.FIRST);
    List<MeasuredRegion> expected = COMPONENTS.measure(image);
    List<MeasuredRegion> alone = LABELS.measure(image, null, planes, Job.standard().withThreads(1));
    List<MeasuredRegion> found = LABELS.measure(image, null, planes, Job.standard().withThreads(3));
    assertEquals(areas(expected), areas(found));
    for (int i = 0; i < found.size(); i++) {
      assertArrayEquals(alone.get(i).moments().flusser(6), found.get(i).moments().flusser(6));
      double moment = expected.get(i).moments().central(4, 2);
      assertEquals(moment, found.get(i).moments().central(4, 2), 1e-12 * moment);
    }
  }

  @Test
  void aLabelMustBeWhole() {
    for (float label : new float[] {1.5f, Float.POSITIVE_INFINITY}) {
      String message =
          assertThrows(RefusalException.class, () -> LABELS.measure(row(0, label))).getMessage();
      assertTrue(message.contains("(1, 0) is " + label), message);
    }
  }

  @Test
  void aColourIsOneLabelAndWeighsItsMean() {
    int[] packed = {0x010203, 0, 0x000900, 0x090000};
    Hyperstack colour =
        new Hyperstack(
            new Layout(4, 1, 1, 1, 1, PixelFormat.RGB),
            VoxelSize.PIXEL,
            (position, component) -> Plane.wrapRgb(packed, 0, 4, 1, component));
    assertEquals(
        List.of(0x000900L, 0x010203L, 0x090000L),
        each(LABELS.measure(colour), MeasuredRegion::number));
    assertEquals(
        List.of(2.0, 6.0), each(weighted(COMPONENTS, colour, colour), r -> r.moments().weight()));
  }

  @Test
  void withoutAThresholdAllButZeroAndNaNIsObject() {
    assertEquals(List.of(2.0, 1.0), areas(COMPONENTS.measure(row(-1, 0.1f, Float.NaN, 5, 0))));
    assertEquals(List.of(), COMPONENTS.measure(row(0, 0)));
  }

  @Test
  void theLeastAreaIsCalibratedAndLeavesNoGapInTheNumbers() {
    Hyperstack image =
        row(1, 0, 1, 1, 1, 0, 1, 1, 0, 1, 1, 1, 1).withVoxelSize(new VoxelSize(0.7, 0.1, 1, "mm"));
    List<MeasuredRegion> regions =
        new RegionAnalysis(COMPONENTS.segmentation(), 0.21).measure(image);
    assertEquals(List.of(1L, 2L), each(regions, MeasuredRegion::number));
    assertEquals(List.of(2, 9), each(regions, region -> region.bounds().x()));
  }

  @Test
  void aSelectionCutsComponentsAndLabels() {
    Region within = Region.of(new Tile(1, 0, 4, 1), new byte[] {1, 0, 1, 1});
    Hyperstack image = row(1, 1, 1, 1, 1, 1);
    Components rule = new Components(Connectivity.EIGHT, Optional.empty(), within);
    assertEquals(List.of(1.0, 2.0), areas(new RegionAnalysis(rule, 0).measure(image)));
    assertEquals(List.of(3.0), areas(new RegionAnalysis(new Labels(within), 0).measure(image)));
  }

  @Test
  void selectionsMayOverlapLeaveTheImageAndKeepToAPlane() {
    Selections given =
        new Selections(
            List.of(
                new Selection(1, Region.of(new Tile(-2, 0, 5, 9)), any -> true),
                new Selection(2, Region.of(new Tile(7, 0, 5, 1)), any -> true),
                new Selection(3, Region.of(new Tile(2, 0, 5, 1)), plane -> plane.slice() == 1)));
    Layout layout = Layout.of(4, 1, PixelType.UINT8).withPlanes(1, 2, 1);
    List<MeasuredRegion> regions = new RegionAnalysis(given, 0).measure(Hyperstack.create(layout));
    assertEquals(List.of(1L, 1L, 3L), each(regions, MeasuredRegion::number));
    assertEquals(List.of(3.0, 3.0, 2.0), areas(regions));
  }

  @Test
  void numbersRunOnThroughThePlanesButNotThroughTheIntensitysChannels() {
    Layout layout = Layout.of(3, 1, PixelType.UINT8).withPlanes(1, 2, 1);
    Hyperstack masks = TestImages.of(layout, (x, y, z) -> x == 1 ? 0 : 1);
    Hyperstack stains = TestImages.of(layout.withPlanes(2, 1, 1), (x, y, z) -> x + 1);
    List<MeasuredRegion> regions = weighted(COMPONENTS, masks, stains);
    assertEquals(List.of(1L, 2L, 1L, 2L, 3L, 4L, 3L, 4L), each(regions, MeasuredRegion::number));
    assertEquals(new Position(1, 1, 0), regions.get(7).position());
    assertEquals(3, regions.get(7).moments().weight());
    Hyperstack misfit = Hyperstack.create(layout.withPlanes(1, 3, 1));
    assertThrows(RefusalException.class, () -> weighted(COMPONENTS, masks, misfit));
  }

  @Test
  void aMoviesFramesPairWithAStacksSlices() {
    Layout layout = Layout.of(1, 1, PixelType.UINT8);
    Hyperstack movie = TestImages.of(layout.withPlanes(1, 1, 3), (x, y, z) -> 1);
    Hyperstack stack = TestImages.of(layout.withPlanes(1, 3, 1), (x, y, z) -> z + 5);
    assertEquals(
        List.of(5.0, 6.0, 7.0), each(weighted(LABELS, movie, stack), r -> r.moments().weight()));
    assertEquals(3, weighted(LABELS, stack, movie).size());
  }

  @Test
  void stopsWithinAPlaneWhenCancelled() {
    double[] done = {0};
    Job job =
        Job.standard().withProgress(share -> done[0] = share).withCancellation(() -> done[0] > 0.1);
    Hyperstack image = TestImages.of(1, 100, PixelType.UINT8, (x, y, z) -> 1);
    assertThrows(
        CancellationException.class,
        () -> LABELS.measure(image, null, List.of(Position.FIRST), job));
    assertTrue(done[0] < 0.2);
  }

  private static List<MeasuredRegion> weighted(
      RegionAnalysis analysis, Hyperstack image, Hyperstack intensity) {
    return analysis.measure(image, intensity, image.layout().positions(), Job.standard());
  }

  private static Hyperstack row(float... values) {
    return Hyperstack.of(Plane.wrap(values, 0, values.length, 1));
  }

  private static <T> List<T> each(List<MeasuredRegion> regions, Function<MeasuredRegion, T> part) {
    return regions.stream().map(part).toList();
  }

  private static List<Double> areas(List<MeasuredRegion> regions) {
    return each(regions, region -> region.moments().area());
  }

  /** Numbers the groups of −1. */
  private static void floodFill(float[] labels, int width, int height, Connectivity connectivity) {
    int count = 0;
    for (int seed = 0; seed < labels.length; seed++) {
      count += labels[seed] < 0 ? 1 : 0;
      Deque<int[]> open = new ArrayDeque<>();
      open.add(new int[] {seed % width, seed / width});
      while (!open.isEmpty()) {
        int[] at = open.remove();
        if (at[0] < 0 || at[0] >= width || at[1] < 0 || at[1] >= height) {
          continue;
        }
        if (labels[at[1] * width + at[0]] < 0) {
          labels[at[1] * width + at[0]] = count;
          for (int i = 0; i < 9; i++) {
            if (connectivity == Connectivity.EIGHT || i % 2 == 1) {
              open.add(new int[] {at[0] + i % 3 - 1, at[1] + i / 3 - 1});
            }
          }
        }
      }
    }
  }
}
