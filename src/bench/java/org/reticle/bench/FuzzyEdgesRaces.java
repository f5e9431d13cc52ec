package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;

public final class FuzzyEdgesRaces implements Race.Card {
  /** No peer has these rules; ImageJ's Sobel filter reads as many pixels. */
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Fuzzy Edges", reticle("Fuzzy Edges", "", noisy(16)))
            .against("ImageJ, Find Edges", imageJ("Find Edges", "", noisy(16))));
  }
}
