package org.reticle.bench;

import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;
import org.reticle.bench.Race.Trial;

public final class MathRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        besideACopy("Add a constant", "value=25"),
        besideACopy("Multiply by 1.3", "operation=Multiply value=1.3"));
  }

  private static Race besideACopy(String task, String options) {
    return Race.of(task, reticle("Arithmetic", options, noisy(16)))
        .against("A copy of the array", MathRaces::copy, 3);
  }

  private static Trial copy() {
    short[][] arrays = {(short[]) noisy(16).get().getProcessor().getPixels(), null};
    return Trial.of(() -> arrays[1] = arrays[0].clone());
  }
}
