package org.reticle.bench;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import ij.Prefs;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.reticle.cli.headless.HeadlessImageJ;

/** The one JMH benchmark: any contender of any race. */
@State(Scope.Benchmark)
public class RaceBenchmark {
  @Param("")
  public String card;

  @Param("0")
  public int race;

  @Param("0")
  public int contender;

  @Param("2")
  public int threads;

  /** The shortest warm-up; with 0 there is none. */
  @Param("0")
  public int warmUpMillis;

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
    Race.Contender chosen = races(card).get(race).contenders().get(contender);
    Prefs.setThreads(threads);
    trial = chosen.setUp().get();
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
