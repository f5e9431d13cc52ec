package org.reticle.core.color;

import java.util.concurrent.atomic.LongAdder;
import org.reticle.core.image.Region;

/** Counts the pixels whose colours an operation had to clip to the gamut of its result. */
public final class ClipCount {
  private final Region region;
  private final LongAdder pixels = new LongAdder();

  public ClipCount() {
    this(Region.ALL);
  }

  /** For a run that changes only this region. */
  public ClipCount(Region region) {
    this.region = region;
  }

  public long pixels() {
    return pixels.sum();
  }

  /** Adds the marked pixels from (x, y) rightwards. */
  void add(int x, int y, boolean[] clipped) {
    region.forEachRun(
        x,
        y,
        clipped.length,
        (from, count) -> {
          int marked = 0;
          for (int i = from - x; i < from - x + count; i++) {
            marked += clipped[i] ? 1 : 0;
          }
          pixels.add(marked);
        });
  }
}
