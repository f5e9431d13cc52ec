package org.reticle.core.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.reticle.core.frequency.Frequency;
import org.reticle.core.frequency.PeriodicNoise;
import org.reticle.core.frequency.RemovePeriodicNoise;
import org.reticle.core.frequency.Sinusoid;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.reticle.core.noise.NoiseEstimate;
import org.reticle.core.noise.NoiseProfile;

/**
 * The noises of one series of planes, each measured once those before it are out of the way.
 *
 * @param raw the estimate in the planes as they are
 * @param rest the estimate without the interference; {@code raw} itself if there is none
 */
record Examination(NoiseEstimate raw, List<Sinusoid> waves, NoiseEstimate rest, PixelType type) {
  /** Whole numbers differ from the light that they stand for by nearly this much anyway. */
  private static final double ROUNDING_VARIANCE = 0.25;

  /** Interference is looked for in so many planes of a series, and must be in most of them. */
  private static final int PROBES = 3;

  /** More impulses than this can hide a wave, which is then looked for again without them. */
  private static final double MASKING_IMPULSES = 0.001;

  static Examination of(List<Plane> series, Job job) {
    int count = series.size() < PROBES ? 1 : PROBES;
    List<Plane> probes =
        IntStream.range(0, count)
            .mapToObj(i -> series.get((2 * i + 1) * series.size() / (2 * count)))
            .toList();
    // Neither keeps more than one thread busy for long, so they run side by side.
    NoiseEstimate[] estimate = new NoiseEstimate[1];
    AtomicReferenceArray<List<Sinusoid>> found = new AtomicReferenceArray<>(count);
    job.forEach(
        2,
        task -> {
          if (task == 0) {
            estimate[0] = NoiseEstimate.of(series, Region.ALL, job);
          } else {
            IntStream.range(0, count)
                .forEach(i -> found.set(i, PeriodicNoise.find(probes.get(i), job)));
          }
        });
    NoiseEstimate raw = estimate[0];
    PixelType type = probes.get(0).type();
    Examination plain = new Examination(raw, List.of(), raw, type);
    List<Plane> cleaned = new ArrayList<>();
    List<Sinusoid> waves = List.of();
    for (int i = 0; i < count; i++) {
      if (!found.get(i).isEmpty() || raw.impulses().share() > MASKING_IMPULSES) {
        Plane repaired = plain.repair(probes.get(i), job);
        List<Sinusoid> own =
            raw.impulses().share() > MASKING_IMPULSES
                ? PeriodicNoise.find(repaired, job)
                : found.get(i);
        if (!own.isEmpty()) {
          waves = own.size() > waves.size() ? own : waves;
          cleaned.add(subtract(repaired, own, job));
        }
      }
    }
    return 2 * cleaned.size() > count
        ? new Examination(raw, waves, NoiseEstimate.of(cleaned, Region.ALL, job), type)
        : plain;
  }

  /** Everything that is to be reported, in one estimate. */
  NoiseEstimate summary() {
    return rest.withImpulses(raw.impulses(), raw.clippedShare());
  }

  /** What is left to do to a plane after {@link #withoutInterference}. */
  Component component() {
    NoiseProfile noise = rest.profile();
    double brightest =
        rest.levels().isEmpty() ? 0 : rest.levels().get(rest.levels().size() - 1).mean();
    boolean negligible = type.isInteger() && noise.variance(brightest) < ROUNDING_VARIANCE;
    return Component.of(rest, noise, rest.impulses(), !negligible);
  }

  /** Every plane has the series' frequencies, but an amplitude and a phase of its own. */
  Plane withoutInterference(Plane plane, Job job) {
    if (waves.isEmpty()) {
      return plane;
    }
    Plane repaired = repair(plane, job);
    List<Frequency> frequencies = waves.stream().map(Sinusoid::frequency).toList();
    return subtract(repaired, PeriodicNoise.fit(repaired, frequencies, job), job);
  }

  private Plane repair(Plane plane, Job job) {
    Component repairOnly = Component.of(raw, raw.profile(), raw.impulses(), false);
    Treatment treatment = new Treatment(0, List.of(repairOnly), null, null);
    return runner(job)
        .apply(new TreatmentFilter(List.of(List.of(treatment))), Hyperstack.of(plane))
        .plane(Position.FIRST);
  }

  private static Plane subtract(Plane plane, List<Sinusoid> waves, Job job) {
    return runner(job)
        .apply(new RemovePeriodicNoise(waves), Hyperstack.of(plane), PixelType.FLOAT32)
        .plane(Position.FIRST);
  }

  private static Runner runner(Job job) {
    return Runner.standard().with(job.silent());
  }
}
