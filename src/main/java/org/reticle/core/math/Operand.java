package org.reticle.core.math;

import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Source;

/**
 * A second image, and the rule that pairs its planes with the first one's: a single plane serves
 * them all, a stack of the same size serves plane for plane, and grey serves every component.
 *
 * @param name what messages call it
 */
record Operand(String name, Hyperstack image) {
  /** Refuses an image whose pixels do not pair with this one's. */
  void requireSameSize(Layout first) {
    Layout own = image.layout();
    if (own.width() != first.width() || own.height() != first.height()) {
      throw mismatch(first, "they need the same width and height");
    }
    requirePairedPlanes(first);
  }

  void requirePairedPlanes(Layout first) {
    Layout own = image.layout();
    // ImageJ calls the planes of a plain stack slices or frames, by the file that it came from.
    boolean sameStack =
        own.channels() == first.channels()
            && own.planeCount() == first.planeCount()
            && (own.slices() == first.slices() || (isSeries(own) && isSeries(first)));
    if (own.planeCount() > 1 && !sameStack) {
      throw mismatch(first, "it must be a single plane, or a stack of the image's size");
    }
    if (own.components() > 1 && own.components() != first.components()) {
      throw mismatch(first, "colour cannot be applied to grey");
    }
  }

  Position positionFor(Source first) {
    Layout own = image.layout();
    return own.planeCount() == 1
        ? Position.FIRST
        : own.positionOf(first.layout().indexOf(first.position()));
  }

  Plane planeFor(Source first) {
    int component = image.layout().components() == 1 ? 0 : first.componentIndex();
    return image.plane(positionFor(first), component);
  }

  private static boolean isSeries(Layout layout) {
    return layout.slices() == 1 || layout.frames() == 1;
  }

  private RefusalException mismatch(Layout first, String rule) {
    return new RefusalException(
        "the image is " + first + ", but the " + name + " is " + image.layout() + ": " + rule);
  }
}
