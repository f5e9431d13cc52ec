package org.reticle.core.math;

/**
 * Saturating arithmetic on the unsigned lanes of words (after Warren, Hacker's Delight, "Multibyte
 * add, subtract, absolute value").
 */
final class Lanes {
  private Lanes() {}

  /** Adds the lanes without their top bits, so that no carry leaves one. */
  static void add(int[] a, int[] b, int count, int bits) {
    int top = bits == Byte.SIZE ? 0x80808080 : 0x80008000;
    int rest = ~top;
    int toLowest = bits - 1;
    for (int i = 0; i < count; i++) {
      int sum = (a[i] & rest) + (b[i] & rest);
      int either = (a[i] | b[i]) & top;
      int carry = ((a[i] & b[i]) | sum) & either;
      a[i] = sum | either | (carry - (carry >>> toLowest));
    }
  }

  /** a − b = ¬(¬a + b). */
  static void subtract(int[] a, int[] b, int count, int bits) {
    complement(a, count);
    add(a, b, count, bits);
    complement(a, count);
  }

  private static void complement(int[] words, int count) {
    for (int i = 0; i < count; i++) {
      words[i] = ~words[i];
    }
  }
}
