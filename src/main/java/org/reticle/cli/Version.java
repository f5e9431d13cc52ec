package org.reticle.cli;

import org.reticle.core.internal.Release;
import picocli.CommandLine.IVersionProvider;

/** Reticle's version, from the jar's manifest. */
public final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {"Reticle " + Release.version()};
  }
}
