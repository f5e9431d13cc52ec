package org.reticle.command;

/** Where a filter's result goes. */
public enum Output {
  IN_PLACE("In place"),
  NEW_IMAGE("New image"),
  NEW_32_BIT("New 32-bit"),
  FILE("File");

  private final String label;

  Output(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
