package org.reticle.core.measure;

import java.util.ArrayList;
import java.util.List;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;

/** Measures the given regions that lie on a plane. */
final class SelectionFinder {
  private SelectionFinder() {}

  static List<MeasuredRegion> find(Segmentation.Selections given, PlaneScan scan) {
    List<MeasuredRegion> regions = new ArrayList<>();
    for (Segmentation.Selection selection : given.selections()) {
      if (selection.planes().test(scan.position())) {
        RegionSums sums = sum(selection.region(), scan);
        if (scan.isLargeEnough(sums)) {
          scan.countRegion();
          regions.add(scan.measured(selection.number(), sums));
        }
      }
    }
    return regions;
  }

  private static RegionSums sum(Region region, PlaneScan scan) {
    RegionSums sums = new RegionSums();
    Tile bounds = scan.boundsOf(region);
    for (int y = bounds.y(); y < bounds.bottom() && bounds.width() > 0; y++) {
      int row = y;
      float[] weights = scan.weights(bounds, y);
      region.forEachRun(
          bounds.x(), y, bounds.width(), (x, count) -> sums.addRun(x, x + count, row, weights));
    }
    return sums;
  }
}
