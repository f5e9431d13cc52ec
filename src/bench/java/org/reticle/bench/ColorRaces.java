package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;

public final class ColorRaces implements Race.Card {
  @Override
  public List<Race> races() {
    // ImageJ has neither luminance nor HSI: its nearest commands stand here without a target.
    return List.of(
        Race.of("RGB to grey, Luminance", reticle("Grayscale", "", noisy(24)))
            .against("ImageJ", imageJ("8-bit", "", noisy(24))),
        Race.of("RGB to HSI", reticle("Convert Color", "to=HSI", noisy(24)))
            .against("ImageJ", imageJ("HSB (32-bit)", "", noisy(24))));
  }
}
