package org.reticle.core.measure;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Region;
import org.reticle.testing.TestImages;

/** Drawn shapes for the tests of measurement. */
public final class Silhouettes {
  /** An outline, as its radius in each direction, that has no symmetry. */
  public static final DoubleUnaryOperator LOPSIDED =
      t -> 1 + 0.3 * Math.cos(2 * t) + 0.25 * Math.sin(3 * t + 0.4) + 0.2 * Math.cos(t + 1);

  private Silhouettes() {}

  public static DoubleUnaryOperator ellipse(double aspect) {
    return t -> 1 / Math.hypot(Math.cos(t), aspect * Math.sin(t));
  }

  public static DoubleUnaryOperator polygon(int corners) {
    double side = 2 * Math.PI / corners;
    return t -> Math.cos(side / 2) / Math.cos(Math.IEEEremainder(t, side));
  }

  /** A mask of an outline, scaled and turned clockwise, about a point that is off the grid. */
  public static Hyperstack draw(DoubleUnaryOperator outline, double scale, double degrees) {
    int side = (int) (3.6 * scale) + 4;
    return TestImages.of(
        side,
        side,
        PixelType.UINT8,
        (x, y, z) -> {
          double dx = x - side / 2.0 + 0.13;
          double dy = y - side / 2.0 + 0.29;
          double direction = Math.atan2(dy, dx) - Math.toRadians(degrees);
          return Math.hypot(dx, dy) <= scale * outline.applyAsDouble(direction) ? 255 : 0;
        });
  }

  /** The only region of a mask, whether its pixels touch or not. */
  public static MeasuredRegion region(Hyperstack mask) {
    return Optional.of(new RegionAnalysis(new Segmentation.Labels(Region.ALL), 0).measure(mask))
        .filter(regions -> regions.size() == 1)
        .orElseThrow()
        .get(0);
  }

  public static Moments moments(Hyperstack mask) {
    return region(mask).moments();
  }
}
