package org.reticle.core.filter;

/** A run of consecutive rows that moves on by reading one row in place of its oldest. */
final class RowRing {
  private final RowReader reader;
  private final float[][] rows;
  private int oldest;
  private int unread;

  /** After the first {@link #advance}, the ring holds {@code size} rows from {@code first} on. */
  RowRing(RowReader reader, int width, int size, int first) {
    this.reader = reader;
    rows = new float[size][width];
    unread = first;
    for (int i = 1; i < size; i++) {
      advance();
    }
  }

  void advance() {
    reader.read(unread++, rows[oldest]);
    oldest = (oldest + 1) % rows.length;
  }

  /** The row at this distance from the oldest. */
  float[] row(int index) {
    int slot = oldest + index;
    return rows[slot < rows.length ? slot : slot - rows.length];
  }
}
