package org.reticle.core.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.reticle.core.image.RefusalException;

/** Pairs of points, each the same feature in the source and in the target. */
public record Landmarks(List<Point> source, List<Point> target) {
  /** The kind of map to fit. */
  public enum Model {
    AFFINE("Affine", 3),
    HOMOGRAPHY("Homography", 4);

    private final String label;
    private final int pairs;

    Model(String label, int pairs) {
      this.label = label;
      this.pairs = pairs;
    }

    /** The number of pairs that fix the map. */
    public int pairs() {
      return pairs;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private static final double RANK_THRESHOLD = 1e-12;
  private static final String CHECK_ORDER =
      "; check that source and target list them in the same order";

  public Landmarks {
    source = List.copyOf(source);
    target = List.copyOf(target);
    if (source.size() != target.size()) {
      throw new RefusalException(
          "unequal point counts: source has "
              + source.size()
              + " points, but target has "
              + target.size());
    }
  }

  /**
   * The map through the pairs where they are just enough, and the least-squares map from more. Both
   * sets are first centred and scaled (Hartley 1997, "In defense of the eight-point algorithm"). An
   * affine fit minimises the distances in the target; a homography, the algebraic error.
   */
  public Mapping fit(Model model) {
    if (source.size() < model.pairs()) {
      throw new RefusalException(
          "the model "
              + model
              + " needs at least "
              + model.pairs()
              + " pairs of points, but has "
              + source.size());
    }
    PointSet from = PointSet.spanning("source", source, model);
    PointSet to = PointSet.spanning("target", target, model);
    RealMatrix normalised = solve(from.normalised(), to.normalised(), 2 * model.pairs());
    RealMatrix matrix = zoom(to.scale()).multiply(normalised).multiply(zoom(1 / from.scale()));
    return Mapping.between(from.centre(), matrix, to.centre());
  }

  /** For each pair, how far from its target the map puts its source, in the target's units. */
  public double[] residuals(Mapping mapping) {
    return IntStream.range(0, source.size())
        .mapToDouble(i -> mapping.apply(source.get(i)).distanceTo(target.get(i)))
        .toArray();
  }

  /** The matrix's last number is w at the points' centre: not 0, so it can be fixed at 1. */
  private static RealMatrix solve(List<Point> from, List<Point> to, int unknowns) {
    double[][] equations = new double[2 * from.size()][];
    RealVector wanted = new ArrayRealVector(equations.length);
    for (int i = 0; i < from.size(); i++) {
      double x = from.get(i).x();
      double y = from.get(i).y();
      Point goal = to.get(i);
      equations[2 * i] = new double[] {x, y, 1, 0, 0, 0, -x * goal.x(), -y * goal.x()};
      equations[2 * i + 1] = new double[] {0, 0, 0, x, y, 1, -x * goal.y(), -y * goal.y()};
      wanted.setEntry(2 * i, goal.x());
      wanted.setEntry(2 * i + 1, goal.y());
    }
    RealMatrix system =
        MatrixUtils.createRealMatrix(equations)
            .getSubMatrix(0, equations.length - 1, 0, unknowns - 1);
    DecompositionSolver solver = new QRDecomposition(system, RANK_THRESHOLD).getSolver();
    if (!solver.isNonSingular()) {
      throw new RefusalException(
          "these points put the horizon through their own centre" + CHECK_ORDER);
    }
    RealVector solution = solver.solve(wanted);
    // One step of refinement wins back the last digits.
    solution = solution.add(solver.solve(wanted.subtract(system.operate(solution))));
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(3);
    for (int i = 0; i < unknowns; i++) {
      matrix.setEntry(i / 3, i % 3, solution.getEntry(i));
    }
    if (!new QRDecomposition(matrix, RANK_THRESHOLD).getSolver().isNonSingular()) {
      throw new RefusalException("the best fit to these points is singular" + CHECK_ORDER);
    }
    return matrix;
  }

  private static RealMatrix zoom(double factor) {
    return MatrixUtils.createRealDiagonalMatrix(new double[] {factor, factor, 1});
  }
}
