package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;

public final class NoiseRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Add Noise, Gaussian", reticle("Add Noise", "b=25 seed=1", noisy(16)))
            .against("ImageJ", imageJ("Add Specified Noise...", "standard=25", noisy(16)), 1),
        Race.of(
                "Add Noise, Impulse, 8-bit",
                reticle("Add Noise", "model=Impulse a=0.025 b=0.025 seed=1", noisy(8)))
            .against("ImageJ", imageJ("Salt and Pepper", "", noisy(8)), 1),
        Race.of("Add Noise, Poisson", reticle("Add Noise", "model=Poisson a=20 seed=1", noisy(16))),
        Race.of("Compare", reticle("Compare", "reference=noisy", noisy(16))));
  }
}
