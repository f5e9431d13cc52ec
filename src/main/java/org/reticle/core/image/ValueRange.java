package org.reticle.core.image;

import java.util.List;

/** The least and the greatest finite value of some pixels; 0 and 0 where there is none. */
public record ValueRange(double min, double max) {
  /** Fewer pixels are not worth another thread. */
  private static final int LEAST_PART = 1 << 18;

  /** The range of one channel, over all its components, slices and frames. */
  public static ValueRange of(Hyperstack image, int channel, Job job) {
    Layout layout = image.layout();
    int planes = layout.planeCount() / layout.channels();
    long rows = (long) planes * layout.components() * layout.height();
    int parts = (int) Math.min(job.threads(), rows * layout.width() / LEAST_PART + 1);
    List<ColumnRanges> found =
        job.silent()
            .map(
                parts,
                part -> {
                  ColumnRanges ranges = new ColumnRanges(layout.width());
                  long end = rows * (part + 1) / parts;
                  for (long row = rows * part / parts; row < end; ) {
                    int index = (int) (row / layout.height());
                    Position position =
                        layout.positionOf(
                            index / layout.components() * layout.channels() + channel);
                    int top = (int) (row % layout.height());
                    int height = (int) Math.min(layout.height() - top, end - row);
                    ranges.add(
                        image.plane(position, index % layout.components()), top, height, job);
                    row += height;
                  }
                  return ranges;
                });
    double min = found.stream().mapToDouble(ColumnRanges::min).min().orElseThrow();
    double max = found.stream().mapToDouble(ColumnRanges::max).max().orElseThrow();
    return min > max ? new ValueRange(0, 0) : new ValueRange(min, max);
  }

  /** Black and white of a channel: the ends of an integer type, or of a float channel's values. */
  public static ValueRange nominal(Hyperstack image, int channel, Job job) {
    PixelType type = image.layout().type();
    return type.isInteger() ? new ValueRange(type.min(), type.max()) : of(image, channel, job);
  }

  public double span() {
    return max - min;
  }
}
