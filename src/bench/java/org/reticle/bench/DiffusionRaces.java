package org.reticle.bench;

import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import ij.process.ImageProcessor;
import imagingbook.common.filter.edgepreserving.PeronaMalikF;
import imagingbook.common.filter.edgepreserving.PeronaMalikFilterScalar;
import java.util.List;
import java.util.function.Supplier;
import org.reticle.bench.Race.Trial;

public final class DiffusionRaces implements Race.Card {
  private static final int KAPPA = 8000;

  @Override
  public List<Race> races() {
    String options = "iterations=10 kappa=" + KAPPA;
    return List.of(
        Race.of("Perona-Malik, 10 steps, Exponential", reticle("Diffusion", options, noisy(16)))
            .against("imagingbook", imagingbook(PeronaMalikF.ConductanceFunction.Type.g1), 1 / 6.0),
        Race.of(
                "Perona-Malik, 10 steps, Quadratic",
                reticle("Diffusion", options + " conductance=Quadratic", noisy(16)))
            .against("imagingbook", imagingbook(PeronaMalikF.ConductanceFunction.Type.g2), 1 / 6.0),
        Race.of(
            "Perona-Malik, 10 steps, 256×256×64",
            reticle("Diffusion", options + " volume", noisy(16, 256, 256, 64))));
  }

  private static Supplier<Trial> imagingbook(PeronaMalikF.ConductanceFunction.Type conductance) {
    return () -> {
      PeronaMalikF.Parameters parameters = new PeronaMalikF.Parameters();
      parameters.iterations = 10;
      parameters.alpha = 0.2;
      parameters.kappa = KAPPA;
      parameters.conductanceFunType = conductance;
      ImageProcessor original = noisy(16).get().getProcessor();
      ImageProcessor work = original.duplicate();
      return new Trial(
          () -> work.insert(original, 0, 0),
          () -> new PeronaMalikFilterScalar(parameters).applyTo(work));
    };
  }
}
