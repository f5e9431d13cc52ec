package org.reticle.core.frequency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.core.frequency.Scenes.JOB;
import static org.reticle.core.frequency.Scenes.plane;
import static org.reticle.core.frequency.Scenes.unrounded;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Hyperstack;

/** Prints the accuracy on real images that the manual quotes. */
@Tag("slow")
class PeriodicNoiseSurveyTest {
  private static final int WAVES = 40;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "confocal/BPAE_G_noisy.tif",
        "confocal/mice_noisy.tif",
        "images/cell.png",
        "images/coins.png",
        "images/ihc.png",
        "Boats",
        "Kepler",
        "Castle"
      })
  void removesWavesFromRealImagesAndFindsNoneInThem(String name) {
    Hyperstack image = name.contains("/") ? Scenes.shared(name) : Scenes.photograph(name);
    assertEquals(List.of(), PeriodicNoise.find(plane(image), JOB));
    Random random = new Random(1);
    double[] left = new double[WAVES];
    for (int i = 0; i < WAVES; i++) {
      double frequency = 0.05 * Math.pow(10, random.nextDouble());
      double angle = Math.PI * (i % 4 == 0 ? random.nextInt(2) / 2.0 : random.nextDouble());
      Frequency at = new Frequency(frequency * Math.cos(angle), frequency * Math.sin(angle));
      Sinusoid wave = new Sinusoid(at, 10, 360 * random.nextDouble());
      left[i] = PeriodicNoiseTest.left(unrounded(new AddSinusoid(wave), image), image);
    }
    Arrays.sort(left);
    long removed = Arrays.stream(left).filter(share -> share < 0.05).count();
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d waves to 95%%; removed: median %.2f%%, worst %.2f%%%n",
        name,
        removed,
        WAVES,
        100 - 100 * left[WAVES / 2],
        100 - 100 * left[WAVES - 1]);
    assertTrue(removed >= 0.95 * WAVES);
  }
}
