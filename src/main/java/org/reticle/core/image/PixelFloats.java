package org.reticle.core.image;

import org.reticle.core.internal.Internal;

/** Changes 32-bit pixels in the array that stores them, with no row in between. */
@Internal
public final class PixelFloats {
  /** A function of a pixel's value. */
  @FunctionalInterface
  public interface Kernel {
    /** Replaces each value from {@code from} up to, but without, {@code to}. */
    void apply(float[] values, int from, int to);
  }

  /** So many pixels stay in the processor's cache between their copy and their change. */
  private static final int SPAN = 1 << 14;

  private PixelFloats() {}

  /** Returns false, having done nothing, unless source and sink are grey arrays of floats. */
  public static boolean map(Source source, Kernel kernel, Sink sink, Tile tile) {
    if (source.layout().components() > 1
        || !(source.plane(0) instanceof FloatPlane from)
        || !(sink.plane() instanceof FloatPlane to)) {
      return false;
    }
    sink.forEachSpan(tile, 1, SPAN, (index, count) -> from.map(index, count, kernel, to));
    return true;
  }
}
