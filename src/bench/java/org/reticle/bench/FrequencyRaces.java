package org.reticle.bench;

import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import ij.ImagePlus;
import java.util.List;
import java.util.function.Supplier;

public final class FrequencyRaces implements Race.Card {
  @Override
  public List<Race> races() {
    Supplier<ImagePlus> small = noisy(16, 512, 512, 1);
    return List.of(
        Race.of(
            "Remove Periodic Noise",
            reticle("Remove Periodic Noise", "frequencies=[0.12,0.07]", noisy(16))),
        Race.of("Wiener, 512×512", reticle("Deconvolve", "size=2", small)),
        Race.of(
            "Richardson-Lucy, 30 steps, 512×512",
            reticle("Deconvolve", "size=2 method=Richardson-Lucy", small)));
  }
}
