package org.reticle.command.file;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The value of a required key that names a file. */
final class FilePath {
  private FilePath() {}

  static Path of(@Nullable File path) {
    return Objects.requireNonNull(path, "a required key is checked first").toPath();
  }
}
