package org.reticle.core.noise;

import java.util.ArrayList;
import java.util.List;
import org.reticle.core.image.Job;
import org.reticle.core.image.Tile;
import org.reticle.core.internal.PatchBasis;
import org.reticle.core.internal.Raster;

/** The mean and the cosine spectrum of 8×8 pixels. */
final class Block {
  static final int SIDE = 8;

  static final PatchBasis BASIS = PatchBasis.cosine(SIDE);

  private static final int WANTED_BLOCKS = 8_000;
  private static final float[][] COSINES = BASIS.analysis();

  private final double mean;

  /** The squared coefficient with u half waves along x and v along y, at u·SIDE + v. */
  private final double[] power;

  private final int steps;

  private Block(double mean, double[] power, int steps) {
    this.mean = mean;
    this.power = power;
    this.steps = steps;
  }

  /** Blocks without NaN on a grid. They overlap where there would be few of them. */
  static List<Block> cut(PixelSample sample, Job job) {
    double spacing = Math.ceil(Math.sqrt((double) sample.ends().count() / WANTED_BLOCKS));
    int step = (int) Math.max(2, Math.min(SIDE, spacing));
    List<Block> blocks = new ArrayList<>();
    for (Raster window : sample.windows()) {
      job.checkCancelled();
      cut(window, step, blocks);
    }
    return blocks;
  }

  private static void cut(Raster window, int step, List<Block> blocks) {
    Tile area = window.area();
    double[] halfway = new double[SIDE * SIDE];
    for (int y = area.y(); y + SIDE <= area.bottom(); y += step) {
      for (int x = 0; x + SIDE <= area.width(); x += step) {
        Block block = transform(window, x, y, halfway);
        if (!Double.isNaN(block.mean)) {
          blocks.add(block);
        }
      }
    }
  }

  double mean() {
    return mean;
  }

  void addPowerTo(double[] sums, double weight) {
    for (int i = 0; i < power.length; i++) {
      sums[i] += weight * power[i];
    }
  }

  double weightedPower(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * power[i];
    }
    return sum;
  }

  boolean isConstant() {
    return steps == 0;
  }

  /**
   * Whether many pixels differ from their neighbours, and not just a few from a constant ground.
   */
  boolean isBusy() {
    return steps >= 2 * SIDE;
  }

  private static Block transform(Raster window, int column, int top, double[] halfway) {
    // The cosines are rounded, so a high level would leak into the other coefficients.
    double level = window.row(top)[column];
    double sum = 0;
    int steps = 0;
    for (int j = 0; j < SIDE; j++) {
      float[] row = window.row(top + j);
      steps += row[column] == level ? 0 : 1;
      for (int i = 0; i < SIDE; i++) {
        sum += row[column + i];
        steps += i == 0 || row[column + i] == row[column + i - 1] ? 0 : 1;
      }
      for (int u = 0; u < SIDE; u++) {
        double coefficient = 0;
        for (int i = 0; i < SIDE; i++) {
          coefficient += COSINES[u][i] * (row[column + i] - level);
        }
        halfway[u * SIDE + j] = coefficient;
      }
    }
    double[] power = new double[SIDE * SIDE];
    for (int index = 1; index < power.length; index++) {
      double coefficient = 0;
      for (int j = 0; j < SIDE; j++) {
        coefficient += COSINES[index % SIDE][j] * halfway[index / SIDE * SIDE + j];
      }
      power[index] = coefficient * coefficient;
    }
    return new Block(sum / (SIDE * SIDE), power, steps);
  }
}
