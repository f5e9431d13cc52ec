package org.reticle.adapt;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.process.ImageProcessor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Finds Undo snapshots whose arrays can serve again: fresh memory costs more than a copy. */
final class Snapshots {
  private record Holder(int imageId, WeakReference<ImageProcessor> processor) {}

  /** For each thread, so that commands that run at once never get the same array. */
  private static final ThreadLocal<Holder> LAST_IN_MACRO = new ThreadLocal<>();

  private Snapshots() {}

  /**
   * The image's own last snapshot, as in ImageJ. Failing that, a macro that goes from file to file
   * takes the snapshot of the image that it changed last, if that has been closed.
   */
  static @Nullable Object spareFor(ImagePlus image) {
    ImageProcessor shown = image.getProcessor();
    Holder last = LAST_IN_MACRO.get();
    LAST_IN_MACRO.remove();
    if (!IJ.isMacro() || !isOpen(image.getID())) {
      return shown.getSnapshotPixels();
    }
    LAST_IN_MACRO.set(new Holder(image.getID(), new WeakReference<>(shown)));
    ImageProcessor closed = last == null || isOpen(last.imageId) ? null : last.processor.get();
    if (closed == null || shown.getSnapshotPixels() != null) {
      return shown.getSnapshotPixels();
    }
    Object spare = closed.getSnapshotPixels();
    closed.setSnapshotPixels(null);
    return spare;
  }

  private static boolean isOpen(int imageId) {
    return WindowManager.getImage(imageId) != null;
  }
}
