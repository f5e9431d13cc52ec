package org.reticle.command.geometry;

/** Whether a result has the source's size, or the size that holds the whole moved image. */
public enum CanvasChoice {
  SAME("Same"),
  FIT("Fit");

  private final String label;

  CanvasChoice(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
