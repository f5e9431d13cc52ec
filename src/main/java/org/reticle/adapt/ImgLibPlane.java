package org.reticle.adapt;

import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Plane;

/** One plane of an ImgLib2 image that has no flat array: a cell image, a view, a lazy image. */
final class ImgLibPlane extends Plane {
  private final RandomAccessibleInterval<?> image;
  private final long[] corner;
  private final int shift;

  /** {@code corner} is the plane's first pixel, in all of the image's dimensions. */
  ImgLibPlane(RandomAccessibleInterval<?> image, long[] corner, Layout layout, int component) {
    super(layout.width(), layout.height(), layout.type());
    this.image = image;
    this.corner = corner;
    shift = 16 - 8 * component;
  }

  @Override
  public void read(int x, int y, float[] row, int offset, int count) {
    RandomAccess<?> access = at(x, y);
    for (int i = 0; i < count; i++, access.fwd(0)) {
      row[offset + i] =
          access.get() instanceof RealType<?> real
              ? real.getRealFloat()
              : (float) ((((ARGBType) access.get()).get() >> shift) & 0xff);
    }
  }

  @Override
  public void read(int x, int y, int[] row, int offset, int count) {
    float[] values = new float[count];
    read(x, y, values, 0, count);
    Plane.wrap(values, 0, count, 1).read(0, 0, row, offset, count);
  }

  @Override
  public void write(int x, int y, float[] row, int offset, int count) {
    Plane rounded = Plane.create(count, 1, type());
    rounded.write(0, 0, row, offset, count);
    store(x, y, rounded.toFloats());
  }

  @Override
  public void write(int x, int y, int[] row, int offset, int count) {
    Plane clamped = Plane.create(count, 1, type());
    clamped.write(0, 0, row, offset, count);
    store(x, y, clamped.toFloats());
  }

  private void store(int x, int y, float[] values) {
    RandomAccess<?> access = at(x, y);
    for (float value : values) {
      if (access.get() instanceof RealType<?> real) {
        real.setReal(value);
      } else {
        ARGBType color = (ARGBType) access.get();
        color.set((color.get() & ~(0xff << shift)) | ((int) value << shift));
      }
      access.fwd(0);
    }
  }

  private RandomAccess<?> at(int x, int y) {
    RandomAccess<?> access = image.randomAccess(image);
    access.setPosition(corner);
    access.move(x, 0);
    if (corner.length > 1) {
      access.move(y, 1);
    }
    return access;
  }
}
