package org.reticle.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.reticle.adapt.ImageInput;
import org.reticle.command.denoise.DiffusionCommand;
import org.reticle.command.filter.GaussianCommand;
import org.reticle.command.filter.MedianCommand;
import org.reticle.core.image.Job;

/** Blocks of a result of more than 2³¹ pixels equal the whole-image run on a crop around them. */
class LazyResultTest {
  private static final int MARGIN = 6;

  @Test
  void aVolumeOfTenBillionPixels() {
    LazyImages source = LazyImages.noise(new long[] {1100, 1030, 9000}, 64, 64, 8);
    Map<String, String> keys = Map.of("radius", "1", "radiusz", "1", "border", "Mirror");
    RandomAccessibleInterval<?> result = filter(MedianCommand.class, keys, source.image());
    assertInstanceOf(LazyCellImg.class, result);
    assertTrue(source.cellsMade().get() < 10, "nothing is computed before it is read");
    assertBlocks(MedianCommand.class, keys, source.image(), result, new long[] {1020, 1020, 8990});
  }

  @Test
  void onePlaneOfMoreThanAnArrayCanHoldAwayFromTheOrigin() {
    RandomAccessibleInterval<?> source =
        Views.translate(LazyImages.noise(new long[] {70_000, 50_001}, 250).image(), -7, 11);
    Map<String, String> keys = Map.of("sigma", "1", "output", "New 32-bit");
    RandomAccessibleInterval<?> result = filter(GaussianCommand.class, keys, source);
    assertBlocks(GaussianCommand.class, keys, source, result, new long[] {500, 49_160});
  }

  @Test
  void aFilterOfWholePlanesWithFrames() {
    RandomAccessibleInterval<?> source =
        LazyImages.noise(new long[] {40, 30, 2000, 1000}, 16, 16, 2, 1).image();
    Map<String, String> keys = Map.of("iterations", "2", "kappa", "50");
    RandomAccessibleInterval<?> result = filter(DiffusionCommand.class, keys, source);
    assertBlocks(DiffusionCommand.class, keys, source, result, new long[] {10, 10, 1500, 900});
  }

  @Test
  void coloursPackedOrOnAnAxisOfTheirOwn() {
    RandomAccessibleInterval<UnsignedByteType> grey =
        LazyImages.noise(new long[] {600, 40, 100_000}, 64, 64, 2).image();
    RandomAccessibleInterval<ARGBType> source =
        Converters.convert(grey, (from, to) -> to.set(from.get() * 0x9e3779), new ARGBType());
    for (String output : List.of("New image", "New 32-bit")) {
      Map<String, String> keys = Map.of("sigma", "1", "output", output);
      RandomAccessibleInterval<?> result = filter(GaussianCommand.class, keys, source);
      assertBlocks(GaussianCommand.class, keys, source, result, new long[] {508, 10, 99_000});
    }
  }

  @Test
  void eachCellIsFetchedOnceAndNotForEachRow() {
    LazyImages source = LazyImages.noise(new long[] {512, 512, 32}, 128, 128, 8);
    filter(GaussianCommand.class, Map.of("sigma", "1", "sigmaz", "1"), source.image());
    // ImgLib2 fetches the first cell anew for each access that it opens.
    assertTrue(source.cellsMade().get() <= 4 * 64, source.cellsMade() + " for 64 cells");
  }

  /** Checks both corners of the result, and the block from {@code start} on. */
  private static void assertBlocks(
      Class<? extends ImageCommand> type,
      Map<String, String> keys,
      RandomAccessibleInterval<?> source,
      RandomAccessibleInterval<?> result,
      long[] start) {
    int axes = source.numDimensions();
    for (int d = 0; d < axes; d++) {
      assertEquals(source.min(d), result.min(d));
      assertEquals(source.max(d), result.max(d));
    }
    for (long[] corner : List.of(source.minAsLongArray(), start, source.maxAsLongArray())) {
      Interval block = Intervals.intersect(source, around(new FinalInterval(corner, corner), 5));
      Interval crop = Intervals.intersect(source, around(block, MARGIN));
      RandomAccessibleInterval<?> whole = filter(type, keys, Views.interval(source, crop));
      Interval compared =
          result.numDimensions() > axes ? Intervals.addDimension(block, 0, 2) : block;
      assertArrayEquals(values(whole, compared), values(result, compared));
    }
  }

  private static Interval around(Interval interval, long margin) {
    long[] margins = new long[interval.numDimensions()];
    for (int d = 0; d < Math.min(3, margins.length); d++) {
      margins[d] = margin;
    }
    return Intervals.expand(interval, margins);
  }

  private static double[] values(RandomAccessibleInterval<?> image, Interval block) {
    return Views.flatIterable(Views.interval(image, block)).stream()
        .mapToDouble(
            pixel ->
                pixel instanceof ARGBType color
                    ? color.get()
                    : ((RealType<?>) pixel).getRealDouble())
        .toArray();
  }

  static RandomAccessibleInterval<?> filter(
      Class<? extends ImageCommand> type,
      Map<String, String> keys,
      RandomAccessibleInterval<?> image) {
    ImageCommand command = (ImageCommand) CommandSpec.of(type).create(keys);
    command.setImage(new ImageInput(image));
    return command.perform(Job.standard()).images().get(0).img().orElseThrow();
  }
}
