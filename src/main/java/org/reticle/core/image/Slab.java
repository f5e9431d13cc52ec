package org.reticle.core.image;

import org.jspecify.annotations.Nullable;

/** The planes around one position, each looked up once and held while the slab is in use. */
final class Slab {
  private final Hyperstack image;
  private final Position centre;
  private final int firstSlice;
  private final int components;
  private final @Nullable Plane[] held;

  Slab(Hyperstack image, Position centre, int reach) {
    this.image = image;
    this.centre = centre;
    int slices = image.layout().slices();
    boolean inside = reach <= centre.slice() && reach < slices - centre.slice();
    // Past an end of the stack, a border may stand for any slice.
    firstSlice = inside ? centre.slice() - reach : 0;
    components = image.layout().components();
    held = new Plane[(inside ? 2 * reach + 1 : slices) * components];
  }

  Hyperstack image() {
    return image;
  }

  Position centre() {
    return centre;
  }

  /** Threads that race here look the same plane up twice, which does no harm. */
  Plane plane(int slice, int component) {
    int index = (slice - firstSlice) * components + component;
    Plane plane = held[index];
    if (plane == null) {
      plane = image.plane(centre.withSlice(slice), component);
      held[index] = plane;
    }
    return plane;
  }
}
