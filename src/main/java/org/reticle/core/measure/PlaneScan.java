package org.reticle.core.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;

/** One plane as the finders of regions see it: rows of values and of weights, indexed by x. */
final class PlaneScan {
  /** Receives the pixels from x = {@code from} up to {@code to}; null weights are all 1. */
  interface RunVisitor {
    void visit(int from, int to, int y, float[] values, float @Nullable [] weights);
  }

  /** An area that equals the limit must not fail it by the rounding of a calibration. */
  private static final double AREA_SLACK = 1 + 1e-12;

  private static final int MOST_BANDS = 16;
  private static final int LEAST_BAND_AREA = 1 << 18;

  private final Hyperstack image;
  private final Position position;
  private final double minArea;
  private final RegionBudget budget;
  private final Job job;
  private final List<Plane> values;
  private final List<Plane> intensities;
  private final Rows rows;

  PlaneScan(
      Hyperstack image,
      @Nullable Hyperstack intensity,
      Position position,
      double minArea,
      RegionBudget budget,
      Job job) {
    this.image = image;
    this.position = position;
    this.minArea = minArea;
    this.budget = budget;
    this.job = job;
    values = components(image, position);
    intensities = intensity == null ? List.of() : components(intensity, position);
    rows = new Rows(image.layout().width());
  }

  Layout layout() {
    return image.layout();
  }

  Position position() {
    return position;
  }

  /** Visits a region's runs, row after row, with the values and weights of their row. */
  void forEachRun(Region region, RunVisitor visitor) {
    rows.visit(region, boundsOf(region), visitor, job);
  }

  /**
   * Visits bands of a region side by side, each with a new visitor, and lists those from the top.
   * The bands do not depend on the thread count, so neither do sums that are joined in this order.
   */
  <V extends RunVisitor> List<V> forEachRunInBands(Region region, Supplier<V> visitors) {
    Tile bounds = boundsOf(region);
    int bands = (int) Math.min(MOST_BANDS, bounds.area() / LEAST_BAND_AREA + 1);
    int height = (bounds.height() - 1) / bands + 1;
    return job.map(
        bands,
        index -> {
          Tile band = new Tile(bounds.x(), bounds.y() + index * height, bounds.width(), height);
          V visitor = visitors.get();
          Job own = bands == 1 ? job : job.silent();
          new Rows(layout().width()).visit(region, band.intersect(bounds), visitor, own);
          return visitor;
        });
  }

  boolean isLargeEnough(RegionSums sums) {
    double area = sums.pixels() * image.voxelSize().x() * image.voxelSize().y();
    return sums.pixels() > 0 && area * AREA_SLACK >= minArea;
  }

  /** To be called for each region that a finder holds on to. */
  void countRegion() {
    budget.addRegion();
  }

  MeasuredRegion measured(long number, RegionSums sums) {
    return new MeasuredRegion(number, position, sums.bounds(), sums.moments(image.voxelSize()));
  }

  private static List<Plane> components(Hyperstack image, Position position) {
    Position own = image.layout().nearest(position);
    return IntStream.range(0, image.layout().components())
        .mapToObj(component -> image.plane(own, component))
        .toList();
  }

  private Tile boundsOf(Region region) {
    return region.boundsIn(layout().width(), layout().height());
  }

  /** One thread's row buffers. */
  private final class Rows {
    private final float[] valueRow;
    private final float[] weightRow;
    private final float[] componentRow;

    Rows(int width) {
      valueRow = new float[width];
      weightRow = new float[width];
      componentRow = new float[width];
    }

    void visit(Region region, Tile bounds, RunVisitor visitor, Job reporting) {
      float[] weights = intensities.isEmpty() ? null : weightRow;
      for (int y = bounds.y(); y < bounds.bottom() && bounds.width() > 0; y++) {
        reporting.checkCancelled();
        reporting.report(y / (double) layout().height());
        readValues(bounds, y);
        if (weights != null) {
          readWeights(bounds, y);
        }
        int row = y;
        region.forEachRun(
            bounds.x(),
            y,
            bounds.width(),
            (x, count) -> visitor.visit(x, x + count, row, valueRow, weights));
      }
    }

    /** A colour's components become the digits of a number in base 256. */
    private void readValues(Tile bounds, int y) {
      values.get(0).read(bounds.x(), y, valueRow, bounds.x(), bounds.width());
      for (Plane component : values.subList(1, values.size())) {
        component.read(bounds.x(), y, componentRow, bounds.x(), bounds.width());
        for (int x = bounds.x(); x < bounds.right(); x++) {
          valueRow[x] = 256 * valueRow[x] + componentRow[x];
        }
      }
    }

    private void readWeights(Tile bounds, int y) {
      Arrays.fill(weightRow, bounds.x(), bounds.right(), 0);
      float share = 1f / intensities.size();
      for (Plane component : intensities) {
        component.read(bounds.x(), y, componentRow, bounds.x(), bounds.width());
        for (int x = bounds.x(); x < bounds.right(); x++) {
          weightRow[x] += Float.isNaN(componentRow[x]) ? 0 : share * componentRow[x];
        }
      }
    }
  }
}
