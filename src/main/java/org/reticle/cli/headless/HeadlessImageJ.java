package org.reticle.cli.headless;

/** Starts ImageJ without a display. That must come before anything loads a class of ImageJ. */
public final class HeadlessImageJ {
  private static boolean started;

  private HeadlessImageJ() {}

  public static synchronized void start() {
    if (!started) {
      started = true;
      System.setProperty("java.awt.headless", "true");
      Patches.apply();
      MacroHost.prepare();
    }
  }
}
