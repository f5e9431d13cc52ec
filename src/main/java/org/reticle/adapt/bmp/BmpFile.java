package org.reticle.adapt.bmp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.reticle.core.image.RefusalException;

/** A BMP file on disk, with its header. */
record BmpFile(Path path, long length, BmpHeader header) {
  @FunctionalInterface
  interface Access<T> {
    T run() throws IOException;
  }

  static BmpFile at(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new RefusalException("it is not an ordinary file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new BmpFile(
          path, Files.size(path), BmpHeader.parse(in.readNBytes(BmpHeader.MAX_SIZE)));
    }
  }

  /** Runs work on a file, and turns each failure into a refusal that names the file. */
  static <T> T attempt(String verb, Path path, Access<T> access) {
    try {
      return access.run();
    } catch (IOException | RefusalException e) {
      throw new RefusalException("cannot " + verb + " " + path + ": " + cause(e), e);
    }
  }

  String name() {
    return String.valueOf(path.getFileName());
  }

  private static String cause(Exception failure) {
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }
}
