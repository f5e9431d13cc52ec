package org.reticle.command.denoise;

import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.ImagePlus;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.denoise.Diffusion;
import org.reticle.core.denoise.Diffusion.Conductance;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.VoxelSize;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class DiffusionCommandTest {
  private static final Hyperstack IMAGE =
      new TestImages.Spec(17, 12, 3, PixelFormat.RGB, 0, 2)
          .create()
          .withVoxelSize(new VoxelSize(1, 1, 2, "µm"));

  @ParameterizedTest
  @CsvSource({
    "'', EXPONENTIAL, 10, 0.2, , false",
    "model=Isotropic iterations=3 alpha=0.25 kappa=5, CONSTANT, 3, 0.25, , false",
    "model=Perona-Malik conductance=Quadratic kappa=40, QUADRATIC, 10, 0.2, 40, false",
    "conductance=Charbonnier kappa=9 volume, CHARBONNIER, 10, 0.15, 9, true",
    "conductance=Tukey volume alpha=0.1667, TUKEY, 10, 0.16666666666666666, , true"
  })
  void theKeysMakeTheOperation(
      String options, Conductance g, int iterations, double alpha, Double kappa, boolean volume) {
    OptionalDouble edge = kappa == null ? OptionalDouble.empty() : OptionalDouble.of(kappa);
    Reference.assertSamePixels(
        new Diffusion(g, iterations, alpha, edge, volume).applyTo(IMAGE),
        Macros.command("Diffusion", options, Macros.imagePlus("a", IMAGE)).pixels(),
        0);
  }

  @Test
  void refusesWhatIsNotStable() {
    ImagePlus image = Macros.imagePlus("a", IMAGE);
    assertRefused("alpha must be", call("Diffusion", "alpha=0.26"), image);
    assertRefused("alpha must be", call("Diffusion", "alpha=0"), image);
    assertRefused("1/6 in a volume", call("Diffusion", "alpha=0.17 volume"), image);
    assertRefused("kappa must be", call("Diffusion", "kappa=0"), image);
    Reference.assertSamePixels(IMAGE, Macros.pixels(image), 0);
  }
}
