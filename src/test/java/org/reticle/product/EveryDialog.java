package org.reticle.product;

import static org.reticle.product.Screen.check;

import ij.IJ;
import ij.ImageJ;
import ij.gui.GenericDialog;
import java.nio.file.Path;
import org.reticle.command.CommandSpec;
import org.reticle.imagej.MenuEntries;

/** Opens and photographs each command's dialog. */
final class EveryDialog {
  /** What a 1366×768 screen leaves beside a task bar. */
  private static final int MOST_HEIGHT = 720;

  private static final int MOST_WIDTH = 700;

  private EveryDialog() {}

  public static void main(String[] arguments) throws Exception {
    Screen screen = new Screen(Path.of(arguments[0]));
    screen.play(
        () -> {
          new ImageJ(ImageJ.STANDALONE);
          MenuEntries.install();
          IJ.createImage("reference.tif", "16-bit ramp", 64, 64, 1).show();
          IJ.createImage("cells.tif", "16-bit noise", 64, 64, 1).show();
          for (CommandSpec spec : CommandSpec.all()) {
            screen.choose(spec.menu() + ">" + spec.label());
            GenericDialog dialog = screen.dialog();
            check(dialog.getTitle().equals(spec.title()), spec.title() + " shows another dialog");
            screen.photograph(spec.name(), dialog.getBounds());
            check(
                dialog.getHeight() <= MOST_HEIGHT && dialog.getWidth() <= MOST_WIDTH,
                spec.title() + " does not fit a laptop's screen: " + dialog.getSize());
            screen.close(dialog, "Cancel");
          }
          return null;
        });
  }
}
