package org.reticle.core.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class PlaneTest {
  private static final float[] VALUES = {
    Float.NEGATIVE_INFINITY, -2.6f, -2.5f, 0.49f, 2.5f, 300, 1e20f, Float.POSITIVE_INFINITY
  };

  private static float[] stored(Plane plane) {
    plane.write(0, 0, VALUES, 0, VALUES.length);
    return plane.toFloats();
  }

  @Test
  void roundsHalvesUpAndClamps() {
    assertArrayEquals(
        new float[] {0, 0, 0, 0, 3, 255, 255, 255}, stored(Plane.create(8, 1, PixelType.UINT8)));
    assertArrayEquals(
        new float[] {0, 0, 0, 0, 3, 300, 65535, 65535},
        stored(Plane.create(8, 1, PixelType.UINT16)));
    assertArrayEquals(
        new float[] {-32768, -3, -2, 0, 3, 300, 32767, 32767},
        stored(Plane.create(8, 1, PixelType.INT16)));
    assertArrayEquals(VALUES, stored(Plane.create(8, 1, PixelType.FLOAT32)));
  }

  @Test
  void signedValuesKeepTheHostsCoding() {
    short[] pixels = new short[2];
    Plane.wrap(pixels, 0, 1, 1, ShortCoding.OFFSET).write(0, 0, new int[] {-32760}, 0, 1);
    Plane.wrap(pixels, 1, 1, 1, ShortCoding.TWOS_COMPLEMENT).write(0, 0, new int[] {-5}, 0, 1);
    assertArrayEquals(new short[] {8, -5}, pixels);
  }

  @Test
  void oneComponentOfAPackedPixelLeavesTheOthers() {
    int[] pixels = {0xff102030};
    Plane.wrapRgb(pixels, 0, 1, 1, 1).write(0, 0, new int[] {999}, 0, 1);
    assertArrayEquals(new int[] {0xff10ff30}, pixels);
  }

  @Test
  void refusesAnArrayThatIsTooShort() {
    assertThrows(RefusalException.class, () -> Plane.wrap(new float[5], 0, 3, 2));
  }
}
