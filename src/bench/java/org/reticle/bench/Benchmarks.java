package org.reticle.bench;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the races whose names match {@code -Draces}, and prints their table. {@code -Dpeers} picks
 * the peers, and {@code -Drough} trades JMH's fresh JVM for each contender for a quick look.
 */
public final class Benchmarks {
  private static final boolean ROUGH = Boolean.getBoolean("rough");

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Pattern wanted = Pattern.compile(System.getProperty("races", ""));
    Pattern peers = Pattern.compile(System.getProperty("peers", ""));
    // ImageJ's thread pool outlives a run, which JMH would wait for.
    System.setProperty("jmh.shutdownTimeout", "0");
    System.setProperty("jmh.blackhole.autoDetect", "false");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    System.out.printf("Java %s, %d threads%n%n", Runtime.version(), Trials.THREADS);
    System.out.println("| Task | Reticle, ms | Peer | Peer, ms | Reticle ÷ peer | Target |");
    System.out.println("|---|--:|---|--:|--:|---|");
    for (String card : RaceBenchmark.cardNames()) {
      List<Race> races = RaceBenchmark.races(card);
      for (int race = 0; race < races.size(); race++) {
        if (wanted.matcher(races.get(race).name()).find()) {
          report(card, race, races.get(race), peers);
        }
      }
    }
    System.exit(0);
  }

  private static void report(String card, int index, Race race, Pattern peers)
      throws RunnerException {
    double ours = milliseconds(card, index, 0);
    String start = "| " + race.name() + " | " + figure(ours) + " | ";
    boolean alone = true;
    for (int i = 1; i < race.contenders().size(); i++) {
      Race.Contender peer = race.contenders().get(i);
      if (peers.matcher(peer.name()).find()) {
        double theirs = milliseconds(card, index, i);
        double ratio = ours / theirs;
        String verdict =
            Double.isNaN(peer.target())
                ? ""
                : figure(peer.target()) + (ratio <= peer.target() ? ", met" : ", **missed**");
        System.out.println(
            (alone ? start : "| | | ")
                + String.join(" | ", peer.name(), figure(theirs), figure(ratio), verdict)
                + " |");
        alone = false;
      }
    }
    if (alone) {
      System.out.println(start + "| | | |");
    }
  }

  /** The median of the timed iterations. */
  private static double milliseconds(String card, int race, int contender) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(ROUGH ? 100 : 300);
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(RaceBenchmark.class.getSimpleName())
                    .param("card", card)
                    .param("race", String.valueOf(race))
                    .param("contender", String.valueOf(contender))
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MILLISECONDS)
                    .forks(ROUGH ? 0 : 1)
                    .warmupIterations(1)
                    .warmupTime(TimeValue.milliseconds(ROUGH ? 700 : 2000))
                    .measurementIterations(3)
                    .measurementTime(iteration)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    return results.iterator().next().getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static String figure(double value) {
    int decimals = Math.max(0, 2 - (int) Math.floor(Math.log10(value)));
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
