package org.reticle.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Has JMH measure the contenders of one race, in turn in one fresh JVM. A time is the median call.
 */
record Stopwatch(String card, int index, Race race) {
  /** Trades the fresh JVMs and the long warm-up for a quick look. */
  private static final boolean ROUGH = Boolean.getBoolean("rough");

  private static final List<Integer> RETICLE = List.of(0);

  /** The times of the contenders with these indices. */
  double[] milliseconds(List<Integer> contenders, int threads) throws RunnerException {
    return run(warm(contenders, threads)).getAggregatedResult().getIterationResults().stream()
        .mapToDouble(turn -> turn.getPrimaryResult().getStatistics().getPercentile(50))
        .toArray();
  }

  double reticleMilliseconds(int threads) throws RunnerException {
    return milliseconds(RETICLE, threads)[0];
  }

  /** Reticle's very first call in a JVM, with its class loading and before any compiling. */
  double firstMilliseconds() throws RunnerException {
    return median(options(RETICLE, Trials.THREADS).mode(Mode.SingleShotTime).forks(3));
  }

  /** What one of Reticle's calls allocates, on all threads. */
  double megabytes() throws RunnerException {
    // An iteration of its own keeps the set-up out of the count.
    RunResult result =
        run(
            warm(RETICLE, Trials.THREADS)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(1))
                .addProfiler(GCProfiler.class));
    return result.getSecondaryResults().get("gc.alloc.rate.norm").getStatistics().getMin() / 1e6;
  }

  private ChainedOptionsBuilder warm(List<Integer> contenders, int threads) {
    return options(contenders, threads)
        .mode(Mode.SampleTime)
        .forks(ROUGH ? 0 : 1)
        .param("warmUpMillis", ROUGH ? "400" : "1000")
        .measurementTime(TimeValue.milliseconds(ROUGH ? 200 : 400));
  }

  private ChainedOptionsBuilder options(List<Integer> contenders, int threads) {
    return new OptionsBuilder()
        .include(RaceBenchmark.class.getSimpleName())
        .param("card", card)
        .param("race", String.valueOf(index))
        .param(
            "contenders", contenders.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .param("threads", String.valueOf(threads))
        .warmupIterations(0)
        .measurementIterations(contenders.size())
        .timeUnit(TimeUnit.MILLISECONDS)
        // ImageJ's thread pool outlives a run, which JMH would wait for.
        .jvmArgsAppend("-Djmh.shutdownTimeout=0")
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static double median(ChainedOptionsBuilder options) throws RunnerException {
    return run(options).getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).runSingle();
  }
}
