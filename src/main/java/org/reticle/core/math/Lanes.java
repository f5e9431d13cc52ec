package org.reticle.core.math;

/**
 * Saturating arithmetic on the unsigned lanes of words (after Warren, Hacker's Delight, "Multibyte
 * add, subtract, absolute value").
 */
final class Lanes {
  private Lanes() {}

  /** In three loops, since the JIT does not vectorise one as long as all of them. */
  static void add(int[] a, int[] b, int[] sums, int count, int bits) {
    int top = bits == Byte.SIZE ? 0x80808080 : 0x80008000;
    addWithoutTopBits(a, b, sums, count, ~top);
    fillOverflowingLanes(a, b, sums, count, top, bits - 1);
    for (int i = 0; i < count; i++) {
      a[i] = sums[i] | ((a[i] | b[i]) & top);
    }
  }

  /** a − b = ¬(¬a + b). */
  static void subtract(int[] a, int[] b, int[] spare, int count, int bits) {
    complement(a, count);
    add(a, b, spare, count, bits);
    complement(a, count);
  }

  /** Lane by lane, since a product needs a whole word. Longer loops would not vectorise. */
  static void multiply(int[] a, int[] b, int[] products, int count, int bits) {
    for (int shift = 0; shift < Integer.SIZE; shift += bits) {
      int ones = (1 << bits) - 1;
      extractLane(a, products, count, shift, ones);
      multiplyByLane(b, products, count, shift, ones);
      storeLane(products, a, count, shift, bits, ones, ~(ones << shift));
    }
  }

  private static void extractLane(int[] words, int[] out, int count, int shift, int ones) {
    for (int i = 0; i < count; i++) {
      out[i] = (words[i] >>> shift) & ones;
    }
  }

  private static void multiplyByLane(int[] words, int[] out, int count, int shift, int ones) {
    for (int i = 0; i < count; i++) {
      out[i] *= (words[i] >>> shift) & ones;
    }
  }

  /** Any bit above the lane's own fills it. */
  private static void storeLane(
      int[] values, int[] words, int count, int shift, int bits, int ones, int otherLanes) {
    for (int i = 0; i < count; i++) {
      int overflow = -(values[i] >>> bits) >> 31;
      words[i] = (words[i] & otherLanes) | (((values[i] | overflow) & ones) << shift);
    }
  }

  /** So no carry leaves a lane. */
  private static void addWithoutTopBits(int[] a, int[] b, int[] sums, int count, int rest) {
    for (int i = 0; i < count; i++) {
      sums[i] = (a[i] & rest) + (b[i] & rest);
    }
  }

  private static void fillOverflowingLanes(
      int[] a, int[] b, int[] sums, int count, int top, int topIndex) {
    for (int i = 0; i < count; i++) {
      int carry = ((a[i] & b[i]) | (sums[i] & (a[i] | b[i]))) & top;
      sums[i] |= carry - (carry >>> topIndex);
    }
  }

  private static void complement(int[] words, int count) {
    for (int i = 0; i < count; i++) {
      words[i] = ~words[i];
    }
  }
}
