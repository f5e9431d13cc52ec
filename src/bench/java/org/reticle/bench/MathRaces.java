package org.reticle.bench;

import static org.reticle.bench.Trials.imageJ;
import static org.reticle.bench.Trials.noisy;
import static org.reticle.bench.Trials.reticle;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.reticle.bench.Race.Trial;

public final class MathRaces implements Race.Card {
  @Override
  public List<Race> races() {
    List<Race> races = new ArrayList<>();
    races.add(add("", noisy(16)).against("A copy of the array", MathRaces::copy, 3));
    races.add(
        Race.of("Multiply by 1.3", reticle("Arithmetic", "operation=Multiply value=1.3", noisy(16)))
            .against("ImageJ", imageJ("Multiply...", "value=1.3", noisy(16)), 1)
            .against("A copy of the array", MathRaces::copy, 3));
    races.add(add(", 8-bit", noisy(8)));
    races.add(add(", 32-bit", noisy(32)));
    races.add(add(", RGB", noisy(24)));
    races.add(add(", 256×256", noisy(16, 256, 256, 1)));
    races.add(add(", 2,000 planes of 64×64", noisy(16, 64, 64, 2000)));
    races.add(withImage("Arithmetic", "Add", "", noisy(16)));
    races.add(withImage("Arithmetic", "Add", ", 8-bit", noisy(8)));
    races.add(withImage("Arithmetic", "Add", ", RGB", noisy(24)));
    races.add(withImage("Arithmetic", "Divide", ", 32-bit", noisy(32)));
    races.add(withImage("Logic", "XOR", "", noisy(16)));
    races.add(
        Race.of("NOT, 8-bit", reticle("Logic", "operation=NOT", noisy(8)))
            .against("ImageJ", imageJ("Invert", "", noisy(8)), 1));
    races.add(
        Race.of("Equalize", reticle("Contrast", "method=Equalize", noisy(16)))
            .against(
                "ImageJ", imageJ("Enhance Contrast...", "saturated=0 equalize", noisy(16)), 1));
    return races;
  }

  private static Race add(String variant, Supplier<ImagePlus> image) {
    return Race.of("Add a constant" + variant, reticle("Arithmetic", "value=25", image))
        .against("ImageJ", imageJ("Add...", "value=25 stack", image), 1);
  }

  private static Race withImage(
      String command, String operation, String variant, Supplier<ImagePlus> image) {
    String ours =
        "run('Reticle " + command + "...', 'operation=" + operation + " operand=operand');";
    String theirs = "imageCalculator('" + operation + "', getImageID(), 'operand');";
    return Race.of(operation + " an image" + variant, Trials.withOperand(ours, image))
        .against("ImageJ", Trials.withOperand(theirs, image), 1);
  }

  private static Trial copy() {
    short[][] arrays = {(short[]) noisy(16).get().getProcessor().getPixels(), null};
    return Trial.of(() -> arrays[1] = arrays[0].clone());
  }
}
