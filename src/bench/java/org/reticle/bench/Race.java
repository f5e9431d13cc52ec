package org.reticle.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One row of the benchmark: a task, and those who do it. Reticle is the first of them. */
public record Race(String name, List<Contender> contenders) {
  /** {@code reset} restores the input before each timed {@code work}, and is not timed. */
  public record Trial(Runnable reset, Runnable work) {
    public static Trial of(Runnable work) {
      return new Trial(() -> {}, work);
    }
  }

  /**
   * Reticle or a peer.
   *
   * @param target the most that Reticle's time may be, as a multiple of this one's; NaN for none
   */
  public record Contender(String name, Supplier<Trial> setUp, double target) {}

  /** A group of races. Every class of this package that implements it is found by itself. */
  public interface Card {
    List<Race> races();
  }

  public static Race of(String name, Supplier<Trial> reticle) {
    return new Race(name, List.of(new Contender("Reticle", reticle, Double.NaN)));
  }

  public Race against(String peer, Supplier<Trial> setUp) {
    return against(peer, setUp, Double.NaN);
  }

  public Race against(String peer, Supplier<Trial> setUp, double target) {
    List<Contender> all = new ArrayList<>(contenders);
    all.add(new Contender(peer, setUp, target));
    return new Race(name, all);
  }
}
