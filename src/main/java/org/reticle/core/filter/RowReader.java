package org.reticle.core.filter;

/** Rows of one length, by their place on an axis that the border makes endless. */
@FunctionalInterface
interface RowReader {
  void read(int index, float[] row);
}
