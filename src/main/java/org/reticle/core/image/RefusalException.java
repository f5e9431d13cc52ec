package org.reticle.core.image;

/** Input that Reticle cannot work with. The message is for the user, and names the cause. */
public final class RefusalException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public RefusalException(String message) {
    super(message);
  }

  public RefusalException(String message, Throwable cause) {
    super(message, cause);
  }
}
