package org.reticle.core.geometry;

/** How a value is made for a place between pixel centres. */
public enum Interpolation {
  /** The nearest pixel, or the later of two. It makes no new values, so labels stay labels. */
  NEAREST("Nearest"),
  /** Linear between 2×2 pixels. */
  BILINEAR("Bilinear"),
  /** Cubic convolution over 4×4 pixels with a = −½ (Keys 1981), as in ImageJ. */
  BICUBIC("Bicubic"),
  /** sinc(t)·sinc(t/3) over 6×6 pixels, normalised (Duchon 1979). */
  LANCZOS("Lanczos");

  private final String label;

  Interpolation(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
