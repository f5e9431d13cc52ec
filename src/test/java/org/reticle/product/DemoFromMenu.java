package org.reticle.product;

import ij.IJ;
import ij.ImageJ;
import java.nio.file.Path;

/** Starts an installed ImageJ, runs the demo from its menu, and prints the Log. */
final class DemoFromMenu {
  private DemoFromMenu() {}

  public static void main(String[] arguments) throws Exception {
    Screen screen = new Screen(Path.of(arguments[0]));
    screen.play(
        () -> {
          new ImageJ(ImageJ.STANDALONE);
          screen.choose("Plugins>Reticle>Reticle Demo");
          Screen.await("the demo", () -> String.valueOf(IJ.getLog()).contains("Saved in"));
          screen.photograph("demo");
          System.out.println(IJ.getLog());
          return null;
        });
  }
}
