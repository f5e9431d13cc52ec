package org.reticle.core.image;

import org.jspecify.annotations.Nullable;

/** The selected pixels of a plane: a rectangle, or a mask over one. */
public final class Region {
  /** Every pixel of an image of any size. */
  public static final Region ALL = of(new Tile(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE));

  /** Receives {@code count} selected pixels from column {@code x} on. */
  @FunctionalInterface
  public interface RunConsumer {
    void accept(int x, int count);
  }

  private final Tile bounds;
  private final byte @Nullable [] mask;

  private Region(Tile bounds, byte @Nullable [] mask) {
    this.bounds = bounds;
    this.mask = mask;
  }

  public static Region of(Tile bounds) {
    return new Region(bounds, null);
  }

  /** A view of a mask over {@code bounds}, row after row, that is non-zero where selected. */
  public static Region of(Tile bounds, byte[] mask) {
    if (mask.length != bounds.area()) {
      throw new RefusalException("a mask of " + mask.length + " pixels does not fit " + bounds);
    }
    return new Region(bounds, mask);
  }

  /** The part of the bounding box that lies in an image of this size. */
  public Tile boundsIn(int width, int height) {
    return bounds.intersect(new Tile(0, 0, width, height));
  }

  /** Whether every pixel of an image of this size is selected. */
  public boolean covers(int width, int height) {
    return mask == null && boundsIn(width, height).area() == (long) width * height;
  }

  /** Visits the selected runs among {@code count} pixels from (x, y) rightwards. */
  public void forEachRun(int x, int y, int count, RunConsumer consumer) {
    int from = Math.max(x, bounds.x());
    int to = Math.min(x + count, bounds.right());
    if (y < bounds.y() || y >= bounds.bottom() || from >= to) {
      return;
    }
    if (mask == null) {
      consumer.accept(from, to - from);
      return;
    }
    int rowStart = (y - bounds.y()) * bounds.width() - bounds.x();
    while (from < to) {
      int end = from;
      while (end < to && mask[rowStart + end] != 0) {
        end++;
      }
      if (end > from) {
        consumer.accept(from, end - from);
      }
      from = end + 1;
    }
  }
}
