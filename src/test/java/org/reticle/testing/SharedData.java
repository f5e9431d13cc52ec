package org.reticle.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real images that are kept outside the repository. */
public final class SharedData {
  private SharedData() {}

  /**
   * The path of a file in the data folder; skips the calling test where there is no such folder.
   */
  public static Path path(String name) {
    Path folder = Path.of(System.getProperty("reticle.data", "../shared/data")).toAbsolutePath();
    assumeTrue(Files.isDirectory(folder), "Skipped: no real images in " + folder);
    return folder.resolve(name).normalize();
  }
}
