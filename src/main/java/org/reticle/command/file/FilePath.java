package org.reticle.command.file;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.reticle.core.image.RefusalException;

/** The value of a {@code path} key. */
final class FilePath {
  private FilePath() {}

  static Path of(@Nullable File path) {
    try {
      return Objects.requireNonNull(path, "a required key is checked first").toPath();
    } catch (InvalidPathException e) {
      throw new RefusalException("path cannot name a file here: " + e.getMessage(), e);
    }
  }
}
