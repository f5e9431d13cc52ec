package org.reticle.product;

import ij.IJ;
import ij.ImageJ;
import ij.gui.MessageDialog;
import java.nio.file.Path;

/** Picks a command in an installation that cannot run it, and prints what the user is told. */
final class MessageFromMenu {
  private MessageFromMenu() {}

  public static void main(String[] arguments) throws Exception {
    Screen screen = new Screen(Path.of(arguments[0]));
    screen.play(
        () -> {
          new ImageJ(ImageJ.STANDALONE);
          screen.choose("Plugins>Reticle>Filter>Reticle Median...");
          screen.photograph("old-java", screen.window(MessageDialog.class).getBounds());
          System.out.println(IJ.getErrorMessage());
          return null;
        });
  }
}
