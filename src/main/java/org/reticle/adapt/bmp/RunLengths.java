package org.reticle.adapt.bmp;

import org.reticle.core.image.RefusalException;

/** Checks run-length data, whose gaps and early end ImageIO would paint over in silence. */
final class RunLengths {
  // The codes that follow a count of 0. Code 0 ends a row; from 3 on, so many pixels follow.
  private static final int END_OF_IMAGE = 1;
  private static final int JUMP = 2;

  private RunLengths() {}

  /** Refuses codes, from index {@code start} on, that do not give each row and every pixel. */
  static void check(byte[] data, int start, PixelLayout layout) {
    long filled = 0;
    int rows = 0;
    for (long at = start; at + 1 < data.length; ) {
      int count = Byte.toUnsignedInt(data[(int) at]);
      int code = Byte.toUnsignedInt(data[(int) at + 1]);
      at += 2;
      if (count > 0) {
        filled += count;
      } else if (code > JUMP) {
        filled += code;
        at += (code * layout.bits() + 15) / 16 * 2L;
      } else if (code == JUMP || filled < layout.width()) {
        throw new RefusalException(
            "its run lengths skip pixels in stored row %s of %s, and leave them undefined"
                .formatted(rows + 1, layout.rows()));
      } else if (filled > layout.stride() * Byte.SIZE / layout.bits()) {
        throw new RefusalException("its run lengths overrun stored row " + (rows + 1));
      } else if (++rows == layout.rows()) {
        return;
      } else if (code == END_OF_IMAGE) {
        break;
      } else {
        filled = 0;
      }
    }
    throw new RefusalException(
        "it is cut off: its run lengths end after " + rows + " of " + layout.rows() + " rows");
  }
}
