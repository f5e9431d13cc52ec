package org.reticle.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * Repeats a trial until it is compiled and the heap has stopped growing. The first touch of fresh
 * memory can cost ten times a copy, so a warm-up of fixed length would slow whoever allocates.
 */
final class WarmUp {
  private static final long ROUND = Duration.ofMillis(200).toNanos();
  private static final long LONGEST = Duration.ofSeconds(3).toNanos();

  /** Touching this many fresh bytes takes a few hundredths of a round at most. */
  private static final long SLIGHT_GROWTH = 2 << 20;

  private WarmUp() {}

  /** A call that outlasts the longest warm-up is made only once. */
  static void run(Race.Trial trial, Duration shortest) {
    long start = System.nanoTime();
    long peak = usedHeap();
    long elapsed;
    boolean settling;
    do {
      long before = peak;
      long compiledBefore = compilingNanos();
      long roundStart = System.nanoTime();
      do {
        trial.reset().run();
        trial.work().run();
        peak = Math.max(peak, usedHeap());
      } while (System.nanoTime() - roundStart < ROUND);
      long compiling = compilingNanos() - compiledBefore;
      settling = peak - before > SLIGHT_GROWTH || compiling > (System.nanoTime() - roundStart) / 4;
      elapsed = System.nanoTime() - start;
    } while (elapsed < (settling ? LONGEST : shortest.toNanos()));
  }

  private static long compilingNanos() {
    long millis = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    return Duration.ofMillis(millis).toNanos();
  }

  private static long usedHeap() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
