package org.reticle.bench;

import static org.reticle.bench.Trials.macro;
import static org.reticle.bench.Trials.noisy;

import ij.IJ;
import java.io.File;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.reticle.bench.Race.Trial;

public final class BmpRaces implements Race.Card {
  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Open an RGB BMP", withFile("run('Reticle Open BMP...', 'path=[%s]');"))
            .against("ImageJ", withFile("open('%s');"), 1),
        Race.of("Save an RGB BMP", withFile("run('Reticle Save BMP...', 'path=[%s]');"))
            .against("ImageJ", withFile("saveAs('BMP', '%s');"), 1));
  }

  /** The macro, with the path of a BMP file of the standard image in place of its %s. */
  private static Supplier<Trial> withFile(String macro) {
    return () -> {
      File file = new File(IJ.getDirectory("temp"), "reticle-" + UUID.randomUUID() + ".bmp");
      file.deleteOnExit();
      IJ.saveAs(noisy(24).get(), "BMP", file.getPath());
      return macro(macro.replace("%s", file.getPath().replace('\\', '/')), noisy(24)).get();
    };
  }
}
