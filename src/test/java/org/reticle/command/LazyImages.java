package org.reticle.command;

import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.integer.UnsignedByteType;

/** A lazy image of any size that keeps no cell, and counts those that it makes. */
record LazyImages(Img<UnsignedByteType> image, AtomicLong cellsMade) {
  static LazyImages noise(long[] sizes, int... cellSize) {
    int[] cell = new int[sizes.length];
    for (int d = 0; d < cell.length; d++) {
      cell[d] = cellSize[Math.min(d, cellSize.length - 1)];
    }
    CellGrid grid = new CellGrid(sizes, cell);
    AtomicLong made = new AtomicLong();
    LazyCellImg.Get<Cell<ByteArray>> cells =
        index -> {
          made.incrementAndGet();
          long[] min = new long[sizes.length];
          CellGrid.CellDimensionsAndSteps size = grid.getCellDimensions(index, min);
          byte[] pixels = new byte[size.numPixels()];
          int state = Long.hashCode(index * 0x9e3779b97f4a7c15L);
          for (int i = 0; i < pixels.length; i++) {
            state = state * 1_664_525 + 1_013_904_223;
            pixels[i] = (byte) (state >>> 24);
          }
          return new Cell<>(size, min, new ByteArray(pixels));
        };
    return new LazyImages(new LazyCellImg<>(grid, new UnsignedByteType(), cells), made);
  }
}
