package org.reticle.core.image;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** Turns the pixels that one tile writes into progress, and is where a cancelled tile stops. */
final class PixelMeter implements IntConsumer {
  /** Reporting every row would make the threads contend for the shared count. */
  private static final int REPORT_EVERY = 1 << 15;

  private final Job job;
  private final AtomicLong done;
  private final double total;
  private long unreported;

  PixelMeter(Job job, AtomicLong done, double total) {
    this.job = job;
    this.done = done;
    this.total = total;
  }

  @Override
  public void accept(int pixels) {
    job.checkCancelled();
    unreported += pixels;
    if (unreported >= REPORT_EVERY) {
      flush();
    }
  }

  void flush() {
    job.report(Math.min(1, done.addAndGet(unreported) / total));
    unreported = 0;
  }
}
