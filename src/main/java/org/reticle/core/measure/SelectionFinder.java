package org.reticle.core.measure;

import java.util.ArrayList;
import java.util.List;

/** Measures the given regions that lie on a plane. */
final class SelectionFinder {
  private SelectionFinder() {}

  static List<MeasuredRegion> find(Segmentation.Selections given, PlaneScan scan) {
    List<MeasuredRegion> regions = new ArrayList<>();
    for (Segmentation.Selection selection : given.selections()) {
      if (selection.planes().test(scan.position())) {
        RegionSums sums = new RegionSums();
        scan.forEachRun(
            selection.region(),
            (from, to, y, values, weights) -> sums.addRun(from, to, y, weights));
        if (scan.isLargeEnough(sums)) {
          scan.countRegion();
          regions.add(scan.measured(selection.number(), sums));
        }
      }
    }
    return regions;
  }
}
