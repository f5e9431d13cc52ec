package org.reticle.batch;

import org.jspecify.annotations.Nullable;

/** Why one file of a batch has no result. */
public final class FileFailure extends Exception {
  private static final long serialVersionUID = 1L;

  public FileFailure(String message, @Nullable Throwable cause) {
    super(message.strip().replaceAll("\\s*\n\\s*", " "), cause);
  }

  FileFailure(String message) {
    this(message, null);
  }
}
