package org.reticle.core.image;

/**
 * What a pixel is made of.
 *
 * @param components 1 for grey; more for a colour, whose components belong together
 * @param packed whether a host stores the pixel as packed RGB, and not as a channel a component
 */
public record PixelFormat(PixelType type, int components, boolean packed) {
  public static final PixelFormat RGB = new PixelFormat(PixelType.UINT8, 3, true);

  public PixelFormat {
    if (components < 1 || (packed && (type != PixelType.UINT8 || components != 3))) {
      throw new RefusalException("no pixel has " + components + " " + type + " components");
    }
  }

  public static PixelFormat gray(PixelType type) {
    return planar(type, 1);
  }

  public static PixelFormat planar(PixelType type, int components) {
    return new PixelFormat(type, components, false);
  }

  /** The same components in another type. */
  public PixelFormat withType(PixelType other) {
    return other == type ? this : planar(other, components);
  }

  public int bytes() {
    return packed ? Integer.BYTES : components * type.bits() / Byte.SIZE;
  }

  @Override
  public String toString() {
    return packed ? "RGB" : components == 1 ? type.toString() : components + " x " + type;
  }
}
