package org.reticle.adapt.bmp;

import java.util.List;
import org.reticle.core.image.RefusalException;

/** Which bits of a 16-bit or 32-bit pixel hold each component. */
record Masks(int red, int green, int blue, int alpha) {
  static final Masks NONE = new Masks(0, 0, 0, 0);
  static final Masks RGB_555 = new Masks(0x7c00, 0x3e0, 0x1f, 0);
  static final Masks RGB = new Masks(0xff0000, 0xff00, 0xff, 0);
  static final Masks ARGB = new Masks(0xff0000, 0xff00, 0xff, 0xff000000);

  List<Integer> all() {
    return List.of(red, green, blue, alpha);
  }

  /** Refuses masks that are not separate runs of bits within a pixel. */
  void check(int bits) {
    int taken = bits == Integer.SIZE ? 0 : -1 << bits;
    boolean valid = (red | green | blue) != 0;
    for (int mask : all()) {
      int run = mask >>> Integer.numberOfTrailingZeros(mask);
      valid &= (mask & taken) == 0 && (run & (run + 1)) == 0;
      taken |= mask;
    }
    if (!valid) {
      throw new RefusalException(
          "its bit masks %x, %x, %x and %x are not separate runs within %s bits"
              .formatted(red, green, blue, alpha, bits));
    }
  }

  /** Rewrites pixels as 0xAARRGGBB, scaling each field to 8 bits. Without alpha they are opaque. */
  void toArgb(int[] pixels) {
    int opaque = alpha == 0 ? ARGB.alpha : 0;
    if (red == RGB.red
        && green == RGB.green
        && blue == RGB.blue
        && (alpha | opaque) == ARGB.alpha) {
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] |= opaque;
      }
      return;
    }
    Field a = new Field(alpha);
    Field r = new Field(red);
    Field g = new Field(green);
    Field b = new Field(blue);
    for (int i = 0; i < pixels.length; i++) {
      int pixel = pixels[i];
      pixels[i] = opaque | a.of(pixel) << 24 | r.of(pixel) << 16 | g.of(pixel) << 8 | b.of(pixel);
    }
  }

  private record Field(int mask, double scale) {
    Field(int mask) {
      this(mask, mask == 0 ? 0 : 255.0 / Integer.toUnsignedLong(mask));
    }

    int of(int pixel) {
      return (int) (Integer.toUnsignedLong(pixel & mask) * scale + 0.5);
    }
  }
}
