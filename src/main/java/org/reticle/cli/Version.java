package org.reticle.cli;

import picocli.CommandLine.IVersionProvider;

/** Reticle's version, from the jar's manifest. */
public final class Version implements IVersionProvider {
  public static String number() {
    String version = Version.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }

  @Override
  public String[] getVersion() {
    return new String[] {"Reticle " + number()};
  }
}
