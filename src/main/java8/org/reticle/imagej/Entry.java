package org.reticle.imagej;

import ij.IJ;
import ij.plugin.PlugIn;

/**
 * What every menu entry runs. This class alone is compiled for Java 8, so that an installation that
 * cannot run Reticle is told what it lacks.
 */
public final class Entry implements PlugIn {
  @Override
  public void run(String id) {
    PlugIn bridge;
    try {
      bridge =
          Class.forName("org.reticle.imagej.Bridge")
              .asSubclass(PlugIn.class)
              .getConstructor()
              .newInstance();
      Class.forName("org.scijava.command.Command");
      Class.forName("net.imglib2.RandomAccessibleInterval");
    } catch (UnsupportedClassVersionError e) {
      IJ.error(
          "Reticle",
          "Reticle needs Java 17 or newer, but this ImageJ runs on Java "
              + System.getProperty("java.version")
              + ".");
      return;
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      IJ.error(
          "Reticle",
          "Reticle needs SciJava Common and ImgLib2, which \"reticle install\" adds to plain"
              + " ImageJ. Missing: "
              + e.getMessage());
      return;
    }
    bridge.run(id);
  }
}
