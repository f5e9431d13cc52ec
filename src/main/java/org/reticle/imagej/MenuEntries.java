package org.reticle.imagej;

import ij.IJ;
import ij.Menus;
import java.awt.MenuItem;
import java.util.Map;
import org.reticle.command.CommandSpec;

/** How ImageJ learns of the commands: from {@code plugins.config}, or directly. */
public final class MenuEntries {
  private MenuEntries() {}

  /** The command's line in {@code plugins.config}. */
  public static String configLine(CommandSpec spec) {
    return spec.menu() + ", \"" + spec.label() + "\", " + target(spec);
  }

  /** Adds the commands that a running ImageJ has not found in its plugins folder. */
  public static void install() {
    @SuppressWarnings("unchecked") // ImageJ's table of labels and classes is a raw Hashtable.
    Map<String, String> known = Menus.getCommands();
    for (CommandSpec spec : CommandSpec.all()) {
      if (known.putIfAbsent(spec.label(), target(spec)) == null && IJ.getInstance() != null) {
        MenuItem item = new MenuItem(spec.label());
        item.addActionListener(IJ.getInstance());
        Menus.getImageJMenu(spec.menu()).add(item);
      }
    }
  }

  private static String target(CommandSpec spec) {
    return MenuEntries.class.getPackageName() + ".Entry(\"" + spec.id() + "\")";
  }
}
