package org.reticle.bench;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import ij.Prefs;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.reticle.cli.headless.HeadlessImageJ;

/** The one JMH benchmark: the contenders of any race, one in each iteration. */
@State(Scope.Benchmark)
public class RaceBenchmark {
  @Param("")
  public String card;

  @Param("0")
  public int race;

  /** Their indices, with spaces between. Each iteration takes the next, and the last one stays. */
  @Param("0")
  public String contenders;

  @Param("2")
  public int threads;

  /** The shortest warm-up; with 0 there is none. */
  @Param("0")
  public int warmUpMillis;

  private Iterator<Race.Contender> waiting;
  private Race.Trial trial;

  static List<String> cardNames() {
    return new ClassFileImporter()
        .importPackagesOf(Race.class).stream()
            .filter(type -> type.isAssignableTo(Race.Card.class) && !type.isInterface())
            .map(JavaClass::getName)
            .sorted(Comparator.naturalOrder())
            .toList();
  }

  static List<Race> races(String card) throws ReflectiveOperationException {
    HeadlessImageJ.start();
    return Class.forName(card).asSubclass(Race.Card.class).getConstructor().newInstance().races();
  }

  @Setup(Level.Trial)
  public void setUp() throws ReflectiveOperationException {
    List<Race.Contender> all = races(card).get(race).contenders();
    waiting = Arrays.stream(contenders.split(" ")).map(Integer::valueOf).map(all::get).iterator();
    Prefs.setThreads(threads);
  }

  @Setup(Level.Iteration)
  public void nextContender() {
    if (!waiting.hasNext()) {
      return;
    }
    trial = waiting.next().setUp().get();
    if (warmUpMillis > 0) {
      WarmUp.run(trial, Duration.ofMillis(warmUpMillis));
    }
  }

  @Setup(Level.Invocation)
  public void reset() {
    trial.reset().run();
  }

  @Benchmark
  public void work() {
    trial.work().run();
  }
}
