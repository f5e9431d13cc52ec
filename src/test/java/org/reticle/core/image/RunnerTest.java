package org.reticle.core.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class RunnerTest {
  private record Shift(int dx, int dy, int dz) implements TileFilter {
    @Override
    public Halo halo() {
      return new Halo(Math.abs(dx), Math.abs(dy), Math.abs(dz));
    }

    @Override
    public void apply(Source source, Sink sink, Tile tile) {
      float[] row = new float[tile.width()];
      for (int y = tile.y(); y < tile.bottom(); y++) {
        source.read(tile.x() + dx, y + dy, dz, row, row.length);
        sink.write(tile.x(), y, row, row.length);
      }
    }
  }

  private record ReverseSlices() implements WholeFilter {
    @Override
    public Halo halo() {
      return Halo.VOLUME;
    }

    @Override
    public void apply(Source source, Sink sink, Job job) {
      int slices = source.layout().slices();
      job.forEach(slices, z -> sink.writePlane(z, source.plane(slices - 1 - z).toFloats()));
    }
  }

  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(12, 4);
  }

  @Property(seed = "1", tries = 300)
  void readsAnyDistancePastTheEdges(
      @ForAll("images") TestImages.Spec spec,
      @ForAll Border border,
      @ForAll @IntRange(min = -30, max = 30) int dx,
      @ForAll @IntRange(min = -30, max = 30) int dy,
      @ForAll @IntRange(min = -5, max = 5) int dz) {
    Reference.check(new Shift(dx, dy, dz), spec.create(), border, 0, at -> at.at(dx, dy, dz));
  }

  @Test
  void bordersContinueARowAsDocumented() {
    assertArrayEquals(new int[] {0, 0, 0, 0, 1, 2, 3, 3, 3}, continued(Border.REPLICATE));
    assertArrayEquals(new int[] {3, 2, 1, 0, 1, 2, 3, 2, 1}, continued(Border.MIRROR));
    assertArrayEquals(new int[] {1, 2, 3, 0, 1, 2, 3, 0, 1}, continued(Border.WRAP));
    assertArrayEquals(new int[] {-1, -1, -1, 0, 1, 2, 3, -1, -1}, continued(Border.ZERO));
  }

  private static int[] continued(Border border) {
    return IntStream.range(-3, 6).map(i -> border.resolve(i, 4)).toArray();
  }

  @Test
  void changesOnlyTheMaskedPixels() {
    Hyperstack image = TestImages.of(3, 2, PixelType.UINT8, (x, y, z) -> x + 10 * y);
    Region overTheEdge = Region.of(new Tile(-1, 0, 3, 3), new byte[] {1, 0, 1, 1, 1, 0, 1, 1, 1});
    Hyperstack result = Runner.standard().with(overTheEdge).apply(new Shift(1, 0, 0), image);
    assertArrayEquals(new float[] {0, 2, 2, 11, 11, 12}, result.plane(Position.FIRST).toFloats());
  }

  @Test
  void volumeFilterWritesOnlyTheWantedPlanesAndKeepsChannelsApart() {
    Layout layout = new Layout(1, 1, 2, 3, 1, PixelFormat.gray(PixelType.UINT8));
    int[] next = {1};
    Hyperstack image = TestImages.of(layout, (x, y, z) -> next[0]++);
    Hyperstack target = Hyperstack.create(layout);
    Runner.standard().run(new ReverseSlices(), image, target, List.of(new Position(1, 2, 0)));
    assertEquals(
        List.of(0f, 0f, 0f, 0f, 0f, 2f),
        layout.positions().stream().map(at -> target.plane(at).get(0, 0)).toList());
  }

  @Test
  void largeImageIsCoveredOnAnyThreadCountAndProgressEndsAtOne() {
    Hyperstack image = TestImages.of(5000, 230, PixelType.UINT16, (x, y, z) -> x + 7 * y);
    for (int threads : new int[] {1, 2, 7}) {
      DoubleAccumulator most = new DoubleAccumulator(Math::max, 0);
      Job job = Job.standard().withThreads(threads).withProgress(most::accumulate);
      Hyperstack result = Runner.standard().with(job).apply(new Shift(0, 0, 0), image);
      Reference.assertSamePixels(image, result, 0);
      assertEquals(1, most.get());
    }
  }

  @Test
  void cancellingStopsBeforeTheEnd() {
    Hyperstack image = Hyperstack.create(Layout.of(1000, 1000, PixelType.UINT8));
    DoubleAccumulator most = new DoubleAccumulator(Math::max, 0);
    Job job =
        Job.standard().withProgress(most::accumulate).withCancellation(() -> most.get() > 0.1);
    assertThrows(
        CancellationException.class,
        () -> Runner.standard().with(job.withThreads(2)).apply(new Shift(0, 0, 0), image));
    assertTrue(most.get() < 0.5);
  }

  @Test
  void refusesAnImageLargerThanTheHeapWithTheFigures() {
    Layout huge = Layout.of(40_000, 40_000, PixelType.FLOAT32).withPlanes(1, 1000, 1);
    String message =
        assertThrows(RefusalException.class, () -> Hyperstack.create(huge)).getMessage();
    assertTrue(message.contains("needs 6103516 MB"), message);
  }
}
