package org.reticle.core.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import org.reticle.core.internal.Internal;

/**
 * Combines unsigned pixels as they are stored, two or four to an {@code int}. Java 17 cannot
 * vectorise a conversion between types, but it can a bulk copy followed by a loop over such words.
 */
@Internal
public final class PixelWords {
  /** A function of two pixels, applied to every lane of some words without a carry between them. */
  @FunctionalInterface
  public interface Kernel {
    /** Replaces the first {@code count} words of {@code a}; a lane has 8 or 16 {@code bits}. */
    void apply(int[] a, int[] b, int[] spare, int count, int bits);
  }

  /** Narrow rows are taken together up to this many pixels, so that the bulk copies pay. */
  private static final int LEAST_SPAN = 2048;

  private final int span;
  private final ByteBuffer bytes;
  private final ShortBuffer shorts;
  private final IntBuffer ints;
  private final int[] first;
  private final int[] second;
  private final int[] spare;

  private PixelWords(Layout layout, Tile tile) {
    span = (int) Math.max(tile.width(), Math.min(tile.area(), LEAST_SPAN));
    int words = (int) (((long) span * layout.format().bytes() - 1) / Integer.BYTES + 1);
    bytes = ByteBuffer.allocate(Integer.BYTES * words).order(ByteOrder.nativeOrder());
    shorts = bytes.asShortBuffer();
    ints = bytes.asIntBuffer();
    first = new int[words];
    second = new int[words];
    spare = new int[words];
  }

  /**
   * Writes a tile of a grey or packed image, combined with a constant that fits its type. Returns
   * false, having done nothing, unless source and sink store unsigned pixels alike.
   */
  public static boolean combine(Source source, int constant, Kernel kernel, Sink sink, Tile tile) {
    if (!alike(source, sink.layout(), sink.plane())) {
      return false;
    }
    int bits = source.type().bits();
    PixelWords words = new PixelWords(source.layout(), tile);
    Arrays.fill(words.second, constant * (bits == Byte.SIZE ? 0x01010101 : 0x00010001));
    sink.forEachSpan(
        tile,
        source.layout().components(),
        words.span,
        (index, count) -> words.apply(source.plane(0), kernel, sink.plane(), index, count));
    return true;
  }

  /** The same with a plane of another image of this size, which must be stored alike too. */
  public static boolean combine(
      Source source, Hyperstack other, Position position, Kernel kernel, Sink sink, Tile tile) {
    Plane operand = other.plane(position);
    if (!alike(source, sink.layout(), sink.plane()) || !alike(source, other.layout(), operand)) {
      return false;
    }
    PixelWords words = new PixelWords(source.layout(), tile);
    sink.forEachSpan(
        tile,
        source.layout().components(),
        words.span,
        (index, count) -> {
          words.read(operand, index, count, words.second);
          words.apply(source.plane(0), kernel, sink.plane(), index, count);
        });
    return true;
  }

  private void apply(Plane source, Kernel kernel, Plane target, int index, int count) {
    int length = read(source, index, count, first);
    kernel.apply(first, second, spare, length, source.type().bits());
    if (target instanceof RgbPlane plane) {
      plane.getPacked(index, spare, count);
      keepAlpha(spare, first, count);
      plane.setPacked(index, first, count);
      return;
    }
    ints.put(0, first, 0, length);
    if (target instanceof BytePlane plane) {
      plane.setStored(index, bytes, count);
    } else {
      ((ShortPlane) target).setStored(index, shorts, count);
    }
  }

  /** Returns the number of words that hold the pixels. */
  private int read(Plane source, int index, int count, int[] words) {
    if (source instanceof RgbPlane plane) {
      plane.getPacked(index, words, count);
      return count;
    }
    if (source instanceof BytePlane plane) {
      plane.getStored(index, bytes, count);
    } else {
      ((ShortPlane) source).getStored(index, shorts, count);
    }
    int length = (count - 1) / (Integer.SIZE / source.type().bits()) + 1;
    ints.get(0, words, 0, length);
    return length;
  }

  private static void keepAlpha(int[] before, int[] colors, int count) {
    for (int i = 0; i < count; i++) {
      colors[i] = (before[i] & RgbPlane.ALPHA) | (colors[i] & ~RgbPlane.ALPHA);
    }
  }

  /** Whether both images keep all of each pixel in one array, unsigned and in the same way. */
  private static boolean alike(Source source, Layout layout, Plane plane) {
    Plane own = source.plane(0);
    boolean whole =
        own instanceof RgbPlane
            ? layout.format().packed()
            : layout.components() == 1 && (own instanceof BytePlane || own instanceof ShortPlane);
    return whole
        && own.getClass() == plane.getClass()
        && source.layout().format().equals(layout.format())
        && layout.type() != PixelType.INT16;
  }
}
