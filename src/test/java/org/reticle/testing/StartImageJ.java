package org.reticle.testing;

import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.reticle.cli.headless.HeadlessImageJ;

/** Patches ImageJ before the search for tests can load any of its classes. */
public final class StartImageJ implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    HeadlessImageJ.start();
  }
}
