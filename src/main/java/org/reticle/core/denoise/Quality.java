package org.reticle.core.denoise;

/** How much time a denoiser may spend. */
public enum Quality {
  FAST("Fast"),
  BEST("Best");

  private final String label;

  Quality(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
