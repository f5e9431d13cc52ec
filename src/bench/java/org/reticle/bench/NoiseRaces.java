package org.reticle.bench;

import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;

public final class NoiseRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Add Noise, Poisson", reticle("Add Noise", "model=Poisson a=20 seed=1", noisy(16))),
        Race.of("Compare", reticle("Compare", "reference=noisy", noisy(16))));
  }
}
