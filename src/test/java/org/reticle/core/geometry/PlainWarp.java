package org.reticle.core.geometry;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.reticle.testing.Reference;

/** A warp's definition, summed over every pixel of the source. */
record PlainWarp(Warp warp) implements Reference.Formula {
  @Override
  public double at(Reference.Pixel pixel) {
    int width = pixel.image().layout().width();
    int height = pixel.image().layout().height();
    float[] values = pixel.image().plane(pixel.position(), pixel.component()).toFloats();
    Point target = warp.canvas().first().plus(pixel.x(), pixel.y());
    Point place = warp.mapping().inverse().apply(target);
    double column = Math.floor(place.x() + 0.5000001);
    double row = Math.floor(place.y() + 0.5000001);
    if (!(column >= 0 && column < width && row >= 0 && row < height)) {
      return warp.fill();
    }
    float nearest = values[(int) (row * width + column)];
    if (warp.interpolation() == Interpolation.NEAREST) {
      return nearest;
    }
    double[][] m = narrowing(target);
    boolean widened = Math.min(m[0][0], m[1][1]) < 1 - 1e-9;
    double[] weights = new double[values.length];
    double positiveSum = 0;
    double positiveWeight = 0;
    for (int i = 0; i < values.length; i++) {
      int y = i / width;
      double dx = i % width - place.x();
      double dy = y - place.y();
      weights[i] = kernel(m[0][0] * dx + m[0][1] * dy) * kernel(m[1][0] * dx + m[1][1] * dy);
      if (weights[i] > 0 && !Float.isNaN(values[i])) {
        positiveSum += weights[i] * values[i];
        positiveWeight += weights[i];
      }
    }
    double sum = 0;
    double total = 0;
    double present = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (Float.isNaN(values[i]) ? positiveSum / positiveWeight : values[i]);
      total += weights[i];
      present += Float.isNaN(values[i]) ? 0 : weights[i];
    }
    boolean missing = widened ? present < total * 0.499999 : Float.isNaN(nearest);
    return missing ? Double.NaN : sum / total;
  }

  /** The inverse of the kernel's stretch, from a numerical derivative. */
  private double[][] narrowing(Point target) {
    Mapping back = warp.mapping().inverse();
    double h = 1e-4;
    RealMatrix jacobian = MatrixUtils.createRealMatrix(2, 2);
    for (int axis = 0; axis < 2; axis++) {
      Point after = back.apply(target.plus(h * (1 - axis), h * axis));
      Point before = back.apply(target.plus(-h * (1 - axis), -h * axis));
      jacobian.setEntry(0, axis, (after.x() - before.x()) / (2 * h));
      jacobian.setEntry(1, axis, (after.y() - before.y()) / (2 * h));
    }
    SingularValueDecomposition svd = new SingularValueDecomposition(jacobian);
    double[] steps = svd.getSingularValues();
    for (int i = 0; i < 2; i++) {
      double width = Math.max(1, Math.min(steps[i], 1 + 3 * (steps[i] - 1.2)));
      steps[i] = warp.antialias() ? 1 / width : 1;
    }
    return svd.getU()
        .multiply(MatrixUtils.createRealDiagonalMatrix(steps))
        .multiply(svd.getUT())
        .getData();
  }

  private double kernel(double offset) {
    double t = Math.abs(offset);
    return switch (warp.interpolation()) {
      case NEAREST, BILINEAR -> Math.max(0, 1 - t);
      case BICUBIC ->
          t < 1
              ? 1 - 2.5 * t * t + 1.5 * t * t * t
              : t < 2 ? -0.5 * (t - 1) * (t - 2) * (t - 2) : 0;
      case LANCZOS -> t < 3 ? sinc(t) * sinc(t / 3) : 0;
    };
  }

  private static double sinc(double t) {
    return t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
  }
}
