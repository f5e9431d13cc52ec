package org.reticle.core.image;

/** The numbers that one component of a pixel can hold. */
public enum PixelType {
  UINT8("8-bit", 8, 0, 255),
  UINT16("16-bit", 16, 0, 65_535),
  INT16("signed 16-bit", 16, -32_768, 32_767),
  FLOAT32("32-bit", 32, -Float.MAX_VALUE, Float.MAX_VALUE);

  private final String description;
  private final int bits;
  private final float min;
  private final float max;

  PixelType(String description, int bits, float min, float max) {
    this.description = description;
    this.bits = bits;
    this.min = min;
    this.max = max;
  }

  public int bits() {
    return bits;
  }

  public float min() {
    return min;
  }

  public float max() {
    return max;
  }

  public boolean isInteger() {
    return this != FLOAT32;
  }

  @Override
  public String toString() {
    return description;
  }
}
