package org.reticle.core.color;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.ValueRange;

/** The pixel value that stands for full red, green or blue. */
public final class WhiteLevel {
  /** Filters overshoot, so values somewhat above white do not mean another scale. */
  private static final double OVERSHOOT = 2;

  private WhiteLevel() {}

  /**
   * An integer type's greatest value. For 32-bit pixels, the first of 1, 255 and 65,535 that is at
   * least half the greatest value in the image, or else that value.
   */
  public static double of(Hyperstack image, Job job) {
    PixelType type = image.layout().type();
    if (type.isInteger()) {
      return type.max();
    }
    double greatest =
        IntStream.range(0, image.layout().channels())
            .mapToDouble(channel -> ValueRange.of(image, channel, job).max())
            .max()
            .orElseThrow();
    return DoubleStream.of(1, PixelType.UINT8.max(), PixelType.UINT16.max())
        .filter(white -> greatest <= OVERSHOOT * white)
        .findFirst()
        .orElse(greatest);
  }
}
