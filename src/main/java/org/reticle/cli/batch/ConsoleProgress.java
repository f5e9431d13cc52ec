package org.reticle.cli.batch;

import java.time.Duration;
import org.reticle.batch.Batch;
import org.reticle.batch.Summary;

/** Progress and failures on standard error, in lines that thin out so that a log stays short. */
final class ConsoleProgress implements Batch.Listener {
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

  private final String prefix;
  private Duration due = SHORTEST_PAUSE;

  ConsoleProgress(String prefix) {
    this.prefix = prefix;
  }

  @Override
  public void advanced(Summary soFar) {
    Duration now = soFar.elapsed();
    if (soFar.done() == soFar.images() || now.compareTo(due) >= 0) {
      System.err.println(prefix + soFar.progress());
      Duration pause = SHORTEST_PAUSE.plus(now.dividedBy(20));
      due = now.plus(pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE);
    }
  }

  @Override
  public void failed(String name, String cause) {
    System.err.println("reticle: " + name + ": " + cause);
  }
}
