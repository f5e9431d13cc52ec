package org.reticle.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.reticle.bench.Race.Trial;

/**
 * The median calls of Reticle and of a peer. They alternate, so that both meet the same heap and
 * the same machine, and only a close duel is given the time for a fine figure.
 */
record Duel(double milliseconds, double peerMilliseconds) {
  private static final double CLOSE = 0.6;
  private static final Duration GLANCE = Duration.ofMillis(100);
  private static final Duration LOOK = Duration.ofMillis(200);

  static Duel of(Trial reticle, Trial peer) {
    // Of a peer that takes this long, one call tells enough.
    long first = nanos(peer);
    if (first > 3 * GLANCE.toNanos()) {
      Duel rough = new Duel(Math.min(nanos(reticle), nanos(reticle)) / 1e6, first / 1e6);
      if (rough.ratio() < CLOSE / 2) {
        return rough;
      }
    }
    Duel glance = timed(reticle, peer, GLANCE, 3);
    if (glance.ratio() < CLOSE) {
      return glance;
    }
    WarmUp.run(Trial.of(() -> timed(reticle, peer, Duration.ZERO, 1)), LOOK);
    return timed(reticle, peer, LOOK, 7);
  }

  double ratio() {
    return milliseconds / peerMilliseconds;
  }

  private static Duel timed(Trial reticle, Trial peer, Duration time, int leastRounds) {
    List<Long> ours = new ArrayList<>();
    List<Long> theirs = new ArrayList<>();
    long start = System.nanoTime();
    while (ours.size() < leastRounds || System.nanoTime() - start < time.toNanos()) {
      ours.add(nanos(reticle));
      theirs.add(nanos(peer));
    }
    return new Duel(median(ours) / 1e6, median(theirs) / 1e6);
  }

  private static long nanos(Trial trial) {
    trial.reset().run();
    long start = System.nanoTime();
    trial.work().run();
    return System.nanoTime() - start;
  }

  private static long median(List<Long> times) {
    Collections.sort(times);
    return times.get(times.size() / 2);
  }
}
