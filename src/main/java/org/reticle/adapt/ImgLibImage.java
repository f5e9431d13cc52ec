package org.reticle.adapt;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.ShortCoding;
import org.reticle.core.image.VoxelSize;
import org.reticle.core.internal.Require;

/**
 * An ImgLib2 image. Its axes are x, y and z; any further ones are never mixed. Real types that
 * ImageJ lacks are read as 32-bit, and so give a new image.
 */
public final class ImgLibImage implements HostImage {
  static final String TITLE = "img";

  private final RandomAccessibleInterval<?> image;
  private final Layout layout;
  private final boolean exactType;

  public ImgLibImage(RandomAccessibleInterval<?> image) {
    this.image = image;
    PixelFormat format = exactFormat(image);
    exactType = format != null;
    if (format == null && !(image.getType() instanceof RealType)) {
      throw new RefusalException(
          "pixels must be a RealType or ARGBType, not " + image.getType().getClass().getName());
    }
    long[] sizes = {1, 1, 1, 1};
    for (int d = 0; d < image.numDimensions(); d++) {
      sizes[Math.min(d, 3)] *= image.dimension(d);
    }
    if (Arrays.stream(sizes).anyMatch(size -> size > Integer.MAX_VALUE / 2)) {
      throw new RefusalException("an axis is longer than 2^30: " + Arrays.toString(sizes));
    }
    layout =
        new Layout(
            (int) sizes[0],
            (int) sizes[1],
            1,
            (int) sizes[2],
            (int) sizes[3],
            format == null ? PixelFormat.gray(PixelType.FLOAT32) : format);
  }

  @Override
  public String title() {
    return TITLE;
  }

  @Override
  public Hyperstack pixels() {
    return new Hyperstack(layout, VoxelSize.PIXEL, this::plane);
  }

  @Override
  public Region region() {
    return Region.ALL;
  }

  @Override
  public Position current() {
    return Position.FIRST;
  }

  @Override
  public boolean isEditable() {
    return exactType;
  }

  @Override
  public void edit(List<Position> planes, Job job, Edit edit) {
    Hyperstack after = Hyperstack.create(layout);
    pixels().copyTo(after, job.silent());
    edit.apply(pixels(), after);
    for (Position position : planes) {
      for (int component = 0; component < layout.components(); component++) {
        Plane changed = after.plane(position, component);
        changed.copyTo(plane(position, component));
        // A converted or computed view takes writes without keeping them.
        if (!Arrays.equals(changed.toFloats(), plane(position, component).toFloats())) {
          throw new RefusalException("this image is read-only; use output=[New image]");
        }
      }
    }
  }

  /** A planar image at the source's origin. Components that are not packed add a last axis. */
  @Override
  public ImgLibImage derive(Derivation derivation, Consumer<Hyperstack> fill) {
    Layout target = derivation.layout();
    Require.memory("a new image of " + target, target.bytes());
    int parts = target.format().packed() ? 1 : target.components();
    long[] sizes = sizesOf(target, parts);
    ImgLibImage result = new ImgLibImage(create(target.format(), sizes));
    fill.accept(
        new Hyperstack(
            target,
            VoxelSize.PIXEL,
            (position, component) ->
                result.plane(
                    target.indexOf(position) + component % parts * target.planeCount(),
                    component)));
    long[] origin = Arrays.copyOf(image.minAsLongArray(), sizes.length);
    if (parts > 1) {
      origin[sizes.length - 1] = 0;
    }
    return Arrays.stream(origin).allMatch(at -> at == 0)
        ? result
        : new ImgLibImage(Views.translate(result.image, origin));
  }

  @Override
  public Optional<ImagePlus> imagePlus() {
    return Optional.empty();
  }

  @Override
  public Optional<RandomAccessibleInterval<?>> img() {
    return Optional.of(image);
  }

  private long[] sizesOf(Layout target, int parts) {
    boolean allPlanes = target.planeCount() == layout.planeCount();
    int axes = allPlanes ? image.numDimensions() : 2;
    axes = target.height() > 1 || parts > 1 ? Math.max(axes, 2) : axes;
    long[] sizes = Arrays.copyOf(image.dimensionsAsLongArray(), parts > 1 ? axes + 1 : axes);
    sizes[0] = target.width();
    if (axes > 1) {
      sizes[1] = target.height();
    }
    if (parts > 1) {
      sizes[axes] = parts;
    }
    return sizes;
  }

  private Plane plane(Position position, int component) {
    return plane(layout.indexOf(position), component);
  }

  private Plane plane(int index, int component) {
    if (exactType) {
      if (image instanceof ArrayImg<?, ?> flat && isJavaArray(flat.update(null))) {
        return wrap(flat.update(null), index * layout.width() * layout.height(), component);
      }
      if (image instanceof PlanarImg<?, ?> planar && isJavaArray(planar.getPlane(index))) {
        return wrap(planar.getPlane(index), 0, component);
      }
    }
    long[] corner = new long[image.numDimensions()];
    IntervalIndexer.indexToPositionWithOffset(
        (long) index * layout.width() * layout.height(),
        image.dimensionsAsLongArray(),
        image.minAsLongArray(),
        corner);
    return new ImgLibPlane(image, corner, layout, component);
  }

  private Plane wrap(Object access, int start, int component) {
    Object array = ((ArrayDataAccess<?>) access).getCurrentStorageArray();
    return PixelArrays.wrap(array, start, layout, component, ShortCoding.TWOS_COMPLEMENT);
  }

  /** An access may as well stand on a buffer. */
  private static boolean isJavaArray(Object access) {
    return access instanceof ArrayDataAccess<?> data
        && data.getCurrentStorageArray().getClass().isArray();
  }

  private static Img<?> create(PixelFormat format, long[] sizes) {
    Plane.arrayLength((int) sizes[0], sizes.length > 1 ? (int) sizes[1] : 1);
    if (format.packed()) {
      Img<ARGBType> colors = PlanarImgs.argbs(sizes);
      colors.forEach(color -> color.set(0xff000000));
      return colors;
    }
    return switch (format.type()) {
      case UINT8 -> PlanarImgs.unsignedBytes(sizes);
      case UINT16 -> PlanarImgs.unsignedShorts(sizes);
      case INT16 -> PlanarImgs.shorts(sizes);
      case FLOAT32 -> PlanarImgs.floats(sizes);
    };
  }

  private static @Nullable PixelFormat exactFormat(RandomAccessibleInterval<?> image) {
    Class<?> type = image.getType().getClass();
    if (type == UnsignedByteType.class) {
      return PixelFormat.gray(PixelType.UINT8);
    }
    if (type == UnsignedShortType.class) {
      return PixelFormat.gray(PixelType.UINT16);
    }
    if (type == ShortType.class) {
      return PixelFormat.gray(PixelType.INT16);
    }
    if (type == FloatType.class) {
      return PixelFormat.gray(PixelType.FLOAT32);
    }
    return type == ARGBType.class ? PixelFormat.RGB : null;
  }
}
