package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import java.util.List;

public final class ColorRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        race("RGB to grey, Average", "Grayscale", "method=Average", "8-bit", "", 1),
        // ImageJ has neither luminance nor HSI: its nearest commands stand here without a target.
        race("RGB to grey, Luminance", "Grayscale", "", "8-bit", "", Double.NaN),
        race("RGB to HSI", "Convert Color", "to=HSI", "HSB (32-bit)", "", Double.NaN),
        race("RGB to Lab", "Convert Color", "to=Lab", "Lab Stack", "", 1),
        race("RGB to RGB Stack", "Convert Color", "to=[RGB Stack]", "RGB Stack", "", 1),
        race("RGB to 256 colours", "Palette", "palette=Adaptive", "8-bit Color", "number=256", 1));
  }

  private static Race race(
      String name,
      String command,
      String options,
      String builtIn,
      String itsOptions,
      double target) {
    return Race.of(name, reticle(command, options, noisy(24)))
        .against("ImageJ", imageJ(builtIn, itsOptions, noisy(24)), target);
  }
}
