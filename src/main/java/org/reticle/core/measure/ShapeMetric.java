package org.reticle.core.measure;

/** A distance between shapes, split so that the work for one shape is done only once. */
interface ShapeMetric {
  /**
   * What {@link #squaredDistance} needs of a shape. Two shapes are never closer than the first
   * numbers of their descriptions are.
   */
  double[] describe(Moments shape);

  /** The squared distance; or, where that is {@code limit} or more, any value that is too. */
  double squaredDistance(double[] one, double[] other, double limit);
}
