package org.reticle.core.internal;

/** This build of Reticle. */
public final class Release {
  private Release() {}

  /** The version in the jar's manifest. */
  public static String version() {
    String version = Release.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }
}
