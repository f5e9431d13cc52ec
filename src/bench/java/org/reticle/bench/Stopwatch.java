package org.reticle.bench;

import java.util.concurrent.TimeUnit;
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
 * Has JMH measure the contenders of one race, each in a JVM of its own. A time is the median call.
 */
record Stopwatch(String card, int index, Race race) {
  /** Trades the fresh JVMs and the long warm-up for a quick look. */
  private static final boolean ROUGH = Boolean.getBoolean("rough");

  double milliseconds(int contender, int threads) throws RunnerException {
    return median(warm(contender, threads));
  }

  /** Reticle's very first call in a JVM, with its class loading and before any compiling. */
  double firstMilliseconds() throws RunnerException {
    return median(options(0, Trials.THREADS).mode(Mode.SingleShotTime).forks(3));
  }

  /** What one of Reticle's calls allocates, on all threads. */
  double megabytes() throws RunnerException {
    RunResult result = run(warm(0, Trials.THREADS).addProfiler(GCProfiler.class));
    return result.getSecondaryResults().get("gc.alloc.rate.norm").getStatistics().getMin() / 1e6;
  }

  private ChainedOptionsBuilder warm(int contender, int threads) {
    return options(contender, threads)
        .mode(Mode.SampleTime)
        .forks(ROUGH ? 0 : 1)
        .param("warmUpMillis", ROUGH ? "400" : "1000")
        .measurementTime(TimeValue.milliseconds(ROUGH ? 200 : 400));
  }

  private ChainedOptionsBuilder options(int contender, int threads) {
    return new OptionsBuilder()
        .include(RaceBenchmark.class.getSimpleName())
        .param("card", card)
        .param("race", String.valueOf(index))
        .param("contender", String.valueOf(contender))
        .param("threads", String.valueOf(threads))
        .warmupIterations(0)
        .measurementIterations(1)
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
