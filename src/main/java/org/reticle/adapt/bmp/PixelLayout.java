package org.reticle.adapt.bmp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * All that it takes to make sense of a file's pixel data, whatever the version of its header.
 *
 * @param height negative where the top row comes first
 * @param palette colours as 0xRRGGBB
 */
record PixelLayout(
    int width, int height, int bits, Compression compression, Masks masks, List<Integer> palette) {

  int rows() {
    return Math.abs(height);
  }

  boolean isIndexed() {
    return bits <= Byte.SIZE;
  }

  /** The bytes of a row that is not compressed, with its padding. */
  long stride() {
    return ((long) width * bits + 31) / 32 * 4;
  }

  /** The headers and the palette for these pixels: version 3, or 4 where there are masks. */
  byte[] header(long dataBytes, Resolution resolution) {
    int infoSize = compression.hasMasks() ? BmpHeader.V4_SIZE : BmpHeader.V3_SIZE;
    int offset = BmpHeader.FILE_HEADER_SIZE + infoSize + Integer.BYTES * palette.size();
    ByteBuffer out = ByteBuffer.allocate(offset).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort(BmpHeader.SIGNATURE).putInt((int) (offset + dataBytes)).putInt(0).putInt(offset);
    out.putInt(infoSize).putInt(width).putInt(height).putShort((short) 1).putShort((short) bits);
    out.putInt(compression.code()).putInt((int) dataBytes);
    out.putInt(resolution.x()).putInt(resolution.y()).putInt(palette.size()).putInt(0);
    if (compression.hasMasks()) {
      masks.all().forEach(out::putInt);
      out.putInt(BmpHeader.SRGB);
    }
    out.position(BmpHeader.FILE_HEADER_SIZE + infoSize);
    palette.forEach(out::putInt);
    return out.array();
  }
}
