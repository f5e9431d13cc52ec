package org.reticle.core.image;

/** How the 16 bits of a {@code short} stand for a pixel's value. */
public enum ShortCoding {
  UNSIGNED,
  /** Java's and ImgLib2's signed numbers. */
  TWOS_COMPLEMENT,
  /** ImageJ's signed images: the value plus 32,768, unsigned. */
  OFFSET
}
