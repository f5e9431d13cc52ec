package org.reticle.core.filter;

import java.util.Arrays;

/**
 * Ranks of a box of 8-bit values at a cost that does not grow with the box (Perreault and Hébert,
 * "Median filtering in constant time", 2007). Each column has a histogram of 16 coarse bins, and
 * one of 16 fine bins within each of these; the box's histograms add and subtract those of its
 * columns.
 *
 * <p>A histogram is four longs of four 16-bit counters, which are added and searched together.
 */
final class ColumnHistograms {
  /** A counter keeps its top bit free for comparisons. */
  static final int LARGEST_BOX = Short.MAX_VALUE;

  private static final int BINS = 16;
  private static final int WORDS = 4;
  private static final long EACH_COUNTER = 0x0001000100010001L;
  private static final long TOP_BITS = EACH_COUNTER << 15;

  /** The histograms are numbered: the fine ones by their coarse bin, then the coarse one. */
  private static final int COARSE = BINS;

  private final int boxWidth;
  private final int stride;
  private final long[] columns;
  private final long[] box = new long[(BINS + 1) * WORDS];
  private final int[] boxColumn = new int[BINS + 1];
  private int rankInBin;

  ColumnHistograms(int columnCount, int boxWidth) {
    this.boxWidth = boxWidth;
    stride = columnCount * WORDS;
    columns = new long[(BINS + 1) * stride];
  }

  /** Counts a value into each column (+1) or out of it (−1). */
  void count(int[] values, long sign) {
    long[] counters = columns;
    int coarseStart = COARSE * stride;
    for (int i = 0; i < values.length; i++) {
      int value = values[i];
      int bin = value >> 4;
      counters[coarseStart + i * WORDS + (bin >> 2)] += sign << (bin << 4);
      counters[bin * stride + i * WORDS + ((value >> 2) & 3)] += sign << (value << 4);
    }
  }

  /** The value of one rank in each of the first {@code count} boxes from the left. */
  void select(int rank, int[] values, int count) {
    Arrays.fill(boxColumn, -boxWidth);
    for (int x = 0; x < count; x++) {
      int bin = search(COARSE, x, rank);
      values[x] = bin * BINS + search(bin, x, rankInBin);
    }
  }

  /** Moves one of the box's histograms to column x, and finds the bin that holds a rank. */
  private int search(int histogram, int x, int rank) {
    long[] counters = columns;
    int first = histogram * stride;
    int at = histogram * WORDS;
    int from = boxColumn[histogram];
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    if (2 * (x - from) > boxWidth) {
      for (int i = first + x * WORDS, end = i + boxWidth * WORDS; i != end; i += WORDS) {
        a += counters[i];
        b += counters[i + 1];
        c += counters[i + 2];
        d += counters[i + 3];
      }
    } else {
      a = box[at];
      b = box[at + 1];
      c = box[at + 2];
      d = box[at + 3];
      int out = first + from * WORDS;
      int end = first + x * WORDS;
      do {
        int in = out + boxWidth * WORDS;
        a += counters[in] - counters[out];
        b += counters[in + 1] - counters[out + 1];
        c += counters[in + 2] - counters[out + 2];
        d += counters[in + 3] - counters[out + 3];
        out += WORDS;
      } while (out != end);
    }
    box[at] = a;
    box[at + 1] = b;
    box[at + 2] = c;
    box[at + 3] = d;
    boxColumn[histogram] = x;
    return binOf(rank, a, b, c, d);
  }

  /** A product turns four counters into their running sums. */
  private int binOf(int rank, long a, long b, long c, long d) {
    long sumsA = a * EACH_COUNTER;
    long sumsB = (b + (sumsA >>> 48)) * EACH_COUNTER;
    long sumsC = (c + (sumsB >>> 48)) * EACH_COUNTER;
    long sumsD = (d + (sumsC >>> 48)) * EACH_COUNTER;
    long ranks = (rank * EACH_COUNTER) | TOP_BITS;
    long passedA = ((ranks - sumsA) & TOP_BITS) >>> 15;
    long passedB = ((ranks - sumsB) & TOP_BITS) >>> 15;
    long passedC = ((ranks - sumsC) & TOP_BITS) >>> 15;
    long passedD = ((ranks - sumsD) & TOP_BITS) >>> 15;
    long passedCounts =
        (a & (passedA * 0xffff))
            + (b & (passedB * 0xffff))
            + (c & (passedC * 0xffff))
            + (d & (passedD * 0xffff));
    rankInBin = rank - total(passedCounts);
    return total(passedA + passedB + passedC + passedD);
  }

  private static int total(long counters) {
    return (int) ((counters * EACH_COUNTER) >>> 48);
  }
}
