package org.reticle.command.color;

import org.reticle.adapt.HostImage;
import org.reticle.command.Execution;
import org.reticle.core.color.ClipCount;

/** Tells the user of colours that were out of gamut. */
final class ClipReport {
  /** The image property that holds the count, for macros. */
  private static final String PROPERTY = "Clipped";

  private ClipReport() {}

  static void add(ClipCount count, HostImage result, Execution execution) {
    long pixels = count.pixels();
    result.imagePlus().ifPresent(image -> image.setProp(PROPERTY, Long.toString(pixels)));
    if (pixels > 0) {
      execution.log(
          result.title()
              + ": clipped "
              + pixels
              + (pixels == 1 ? " pixel" : " pixels")
              + " out of gamut");
    }
  }
}
