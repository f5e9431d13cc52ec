package org.reticle.adapt.bmp;

/** How a BMP file stores its pixels. */
enum Compression {
  NONE(0, "none"),
  RLE8(1, "8-bit run lengths"),
  RLE4(2, "4-bit run lengths"),
  BIT_FIELDS(3, "bit fields"),
  JPEG(4, "an embedded JPEG file"),
  PNG(5, "an embedded PNG file"),
  ALPHA_BIT_FIELDS(6, "bit fields with alpha"),
  UNKNOWN(-1, "an unknown compression");

  private final int code;
  private final String description;

  Compression(int code, String description) {
    this.code = code;
    this.description = description;
  }

  /** OS/2 gives the codes from 3 on other meanings than Windows does. */
  static Compression of(long code, boolean os2) {
    for (Compression known : values()) {
      if (known.code == code && (!os2 || code < BIT_FIELDS.code)) {
        return known;
      }
    }
    return UNKNOWN;
  }

  int code() {
    return code;
  }

  boolean isRunLength() {
    return this == RLE8 || this == RLE4;
  }

  boolean hasMasks() {
    return this == BIT_FIELDS || this == ALPHA_BIT_FIELDS;
  }

  @Override
  public String toString() {
    return description;
  }
}
