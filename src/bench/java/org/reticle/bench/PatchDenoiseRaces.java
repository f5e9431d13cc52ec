package org.reticle.bench;

import static org.reticle.bench.Trials.openCv;
import static org.reticle.bench.Trials.reticle;

import ij.ImagePlus;
import java.util.List;
import java.util.function.Supplier;
import org.opencv.photo.Photo;
import org.reticle.adapt.ImagePlusImage;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.sample.Sample;

/**
 * The patch filters against OpenCV's non-local means, with its default 7×7 patch and 21×21 search.
 */
public final class PatchDenoiseRaces implements Race.Card {
  private static final float STRENGTH = 10;

  @Override
  public List<Race> races() {
    return List.of(
        race("Auto Denoise", "Fast", 1),
        race("Auto Denoise", "Best", 6),
        race("Block Matching", "Fast", Double.NaN),
        race("Block Matching", "Best", Double.NaN),
        Race.of(
            "Estimate Noise, 512×512", reticle("Estimate Noise", "", PatchDenoiseRaces::cells)));
  }

  private static Race race(String command, String quality, double target) {
    Supplier<ImagePlus> image = PatchDenoiseRaces::cells;
    String options = "quality=" + quality + (command.startsWith("Auto") ? " report=false" : "");
    return Race.of(command + ", " + quality + ", 512×512", reticle(command, options, image))
        .against(
            "OpenCV",
            openCv(image, (in, out) -> Photo.fastNlMeansDenoising(in, out, STRENGTH)),
            target);
  }

  /**
   * The sample cells with their photon noise, in 8 bits since OpenCV's filter is made for those.
   */
  private static ImagePlus cells() {
    Hyperstack pixels = Sample.CELLS.noisy(1, Job.standard());
    ImagePlus cells =
        ImagePlusImage.copyOf("cells", pixels, Job.standard()).imagePlus().orElseThrow();
    cells.getProcessor().resetMinAndMax();
    return new ImagePlus("cells", cells.getProcessor().convertToByte(true));
  }
}
