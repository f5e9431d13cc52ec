package org.reticle.product;

import net.imagej.patcher.LegacyEnvironment;

/** Runs a macro through the patcher, as Fiji does without a display. */
final class PatchedLikeFiji {
  private PatchedLikeFiji() {}

  public static void main(String[] arguments) throws Exception {
    LegacyEnvironment imageJ = new LegacyEnvironment(PatchedLikeFiji.class.getClassLoader(), true);
    imageJ.runMacro(arguments[0], "");
    System.exit(0);
  }
}
