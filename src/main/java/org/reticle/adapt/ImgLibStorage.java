package org.reticle.adapt;

import java.util.List;
import java.util.stream.Stream;
import net.imglib2.RandomAccessible;
import net.imglib2.img.Img;
import net.imglib2.img.WrappedImg;
import net.imglib2.img.cell.AbstractCellImg;
import net.imglib2.img.cell.CellImg;
import net.imglib2.view.IntervalView;
import net.imglib2.view.MixedTransformView;
import net.imglib2.view.StackView;
import net.imglib2.view.SubsampleView;

/** What lies behind an ImgLib2 image's views and wrappers. */
final class ImgLibStorage {
  private final List<RandomAccessible<?>> roots;

  ImgLibStorage(RandomAccessible<?> image) {
    roots = rootsOf(image).toList();
  }

  /** A lazy image forgets a write with its cell, and a converted or extended view at once. */
  boolean keepsWrites() {
    return roots.stream().allMatch(root -> root instanceof Img && !isLazy(root));
  }

  /** The size of the cells that a lazy image loads or computes; empty for any other image. */
  int[] lazyCell() {
    return roots.get(0) instanceof AbstractCellImg<?, ?, ?, ?> cells && isLazy(cells)
        ? cells.getCellGrid().getCellDimensions()
        : new int[0];
  }

  private static boolean isLazy(RandomAccessible<?> root) {
    return root instanceof AbstractCellImg && !(root instanceof CellImg);
  }

  private static Stream<RandomAccessible<?>> rootsOf(RandomAccessible<?> image) {
    if (image instanceof WrappedImg<?> wrapper) {
      return rootsOf(wrapper.getImg());
    }
    if (image instanceof IntervalView<?> view) {
      return rootsOf(view.getSource());
    }
    if (image instanceof MixedTransformView<?> view) {
      return rootsOf(view.getSource());
    }
    if (image instanceof SubsampleView<?> view) {
      return rootsOf(view.getSource());
    }
    return image instanceof StackView<?> stack
        ? stack.getSourceSlices().stream().flatMap(ImgLibStorage::rootsOf)
        : Stream.of(image);
  }
}
