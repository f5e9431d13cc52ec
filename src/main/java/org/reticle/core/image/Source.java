package org.reticle.core.image;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/**
 * What an operation reads: one component of an image, endless in x, y and z by its border. Slices
 * are addressed by {@code dz}, their distance from the plane being computed.
 */
public final class Source {
  /** The key of a figure that the tiles of one run share. */
  record Measurement(ToDoubleFunction<Plane> measure, Position position, int component) {}

  private final Slab slab;
  private final Layout layout;
  private final int component;
  private final Border border;
  private final Job job;
  private final Map<Measurement, Double> measured;

  Source(Slab slab, int component, Border border, Job job, Map<Measurement, Double> measured) {
    this.slab = slab;
    this.layout = slab.image().layout();
    this.component = component;
    this.border = border;
    this.job = job;
    this.measured = measured;
  }

  /** The first component at a position, for code that reads an image outside a {@link Runner}. */
  public static Source of(Hyperstack image, Position position, Halo halo, Border border, Job job) {
    return new Source(
        new Slab(image, position, halo.z()), 0, border, job, new ConcurrentHashMap<>());
  }

  public Layout layout() {
    return layout;
  }

  public int width() {
    return layout.width();
  }

  public int height() {
    return layout.height();
  }

  public PixelType type() {
    return layout.type();
  }

  public VoxelSize voxelSize() {
    return slab.image().voxelSize();
  }

  public Position position() {
    return slab.centre();
  }

  public Border border() {
    return border;
  }

  public Source withBorder(Border other) {
    return new Source(slab, component, other, job, measured);
  }

  /** Which of the pixel's components this source reads. */
  public int componentIndex() {
    return component;
  }

  public Source component(int index) {
    return new Source(slab, index, border, job, measured);
  }

  /** The plane at {@code dz}, which must be in the stack, without its border. */
  public Plane plane(int dz) {
    return slab.plane(position().slice() + dz, component);
  }

  /**
   * A figure of the whole plane being computed, worked out once for all of its tiles. They must
   * pass the same {@code measure} object.
   */
  public double measure(ToDoubleFunction<Plane> measure) {
    return measured.computeIfAbsent(
        new Measurement(measure, position(), component), key -> measure.applyAsDouble(plane(0)));
  }

  /** Reads and writes check this too; only a long stretch without either needs to call it. */
  public void checkCancelled() {
    job.checkCancelled();
  }

  /** Fills the start of {@code row} with {@code count} pixels from (x, y, dz) rightwards. */
  public void read(int x, int y, int dz, float[] row, int count) {
    read(x, y, dz, row, 0, count);
  }

  /** Reads whole numbers: meant for the integer types. */
  public void read(int x, int y, int dz, int[] row, int count) {
    read(x, y, dz, row, 0, count);
  }

  public void read(int x, int y, int dz, float[] row, int offset, int count) {
    read(
        x,
        y,
        dz,
        count,
        new Destination() {
          @Override
          public void copy(Plane plane, int fromX, int fromY, int at, int length) {
            plane.read(fromX, fromY, row, offset + at, length);
          }

          @Override
          public void repeat(int at, int length, boolean zero) {
            Arrays.fill(row, offset + at, offset + at + length, zero ? 0 : row[offset + at]);
          }
        });
  }

  public void read(int x, int y, int dz, int[] row, int offset, int count) {
    read(
        x,
        y,
        dz,
        count,
        new Destination() {
          @Override
          public void copy(Plane plane, int fromX, int fromY, int at, int length) {
            plane.read(fromX, fromY, row, offset + at, length);
          }

          @Override
          public void repeat(int at, int length, boolean zero) {
            Arrays.fill(row, offset + at, offset + at + length, zero ? 0 : row[offset + at]);
          }
        });
  }

  private void read(int x, int y, int dz, int count, Destination row) {
    job.checkCancelled();
    int sourceY = border.resolve(y, height());
    int slice = border.resolve(position().slice() + dz, layout.slices());
    if (sourceY < 0 || slice < 0) {
      row.repeat(0, count, true);
      return;
    }
    Plane plane = slab.plane(slice, component);
    int width = width();
    boolean constantOutside = border == Border.REPLICATE || border == Border.ZERO;
    for (int at = 0, length; at < count; at += length) {
      int column = x + at;
      int sourceX = border.resolve(column, width);
      if (constantOutside && (column < 0 || column >= width)) {
        length = column < 0 ? Math.min(-column, count - at) : count - at;
        row.copy(plane, Math.max(sourceX, 0), sourceY, at, 1);
        row.repeat(at, length, sourceX < 0);
      } else {
        boolean forward = border.resolve(column + 1, width) == sourceX + 1;
        length = forward ? Math.min(width - sourceX, count - at) : 1;
        row.copy(plane, sourceX, sourceY, at, length);
      }
    }
  }

  /** A row of either number type, so that borders are worked out in one place. */
  private interface Destination {
    void copy(Plane plane, int x, int y, int at, int length);

    /** Fills a stretch with zero, or with its first value. */
    void repeat(int at, int length, boolean zero);
  }
}
