package org.reticle.core.measure;

import static org.reticle.core.measure.MomentTable.ORDER;

import org.reticle.core.image.Tile;
import org.reticle.core.image.VoxelSize;

/**
 * The moments of one region, gathered run by run in constant memory.
 *
 * <p>Sums about a distant point cancel when they are moved to the centroid. These are taken about
 * an anchor that moves to the centre of mass whenever the mass has doubled, and so stays within a
 * standard deviation of it. The anchor is a whole pixel, which keeps sums of integers exact.
 */
final class RegionSums {
  private final double[] sums = new double[MomentTable.SIZE];
  private int anchorX;
  private int anchorY;
  private double anchoredMass;

  // The mass is the absolute weight, so that negative pixels cannot throw the anchor off.
  private double mass;
  private double massX;
  private double massY;

  private long pixels;
  private int left = Integer.MAX_VALUE;
  private int top = Integer.MAX_VALUE;
  private int right;
  private int bottom;

  /** Adds the pixels from x = {@code from} up to {@code to}, whose weights stand at index x. */
  void addRun(int from, int to, int y, float[] weights) {
    double runMass = 0;
    double runMassX = 0;
    for (int x = from; x < to; x++) {
      double weight = Math.abs(weights[x]);
      runMass += weight;
      runMassX += weight * x;
    }
    addMass(runMass, runMassX, runMass * y);
    addExtent(to - from, from, y, to, y + 1);
    double[] alongX = powerSums(from, to, weights);
    double powerOfY = 1;
    for (int q = 0; q <= ORDER; q++) {
      for (int p = 0; p + q <= ORDER; p++) {
        sums[MomentTable.index(p, q)] += alongX[p] * powerOfY;
      }
      powerOfY *= y - anchorY;
    }
  }

  /** Takes in another part of the same region. */
  void absorb(RegionSums other) {
    addMass(other.mass, other.massX, other.massY);
    addExtent(other.pixels, other.left, other.top, other.right, other.bottom);
    other.moveAnchor(anchorX, anchorY);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += other.sums[i];
    }
  }

  long pixels() {
    return pixels;
  }

  Tile bounds() {
    return new Tile(left, top, right - left, bottom - top);
  }

  Moments moments(VoxelSize pixel) {
    double[] central = sums.clone();
    boolean defined = sums[0] > 0 && Double.isFinite(mass);
    double dx = defined ? sums[MomentTable.index(1, 0)] / sums[0] : Double.NaN;
    double dy = defined ? sums[MomentTable.index(0, 1)] / sums[0] : Double.NaN;
    MomentTable.shift(central, -dx, -dy);
    if (defined) {
      central[MomentTable.index(1, 0)] = 0;
      central[MomentTable.index(0, 1)] = 0;
    }
    MomentTable.scale(central, pixel.x() * pixel.y(), pixel.x(), pixel.y());
    return new Moments(
        central, (anchorX + dx) * pixel.x(), (anchorY + dy) * pixel.y(), pixels, pixel);
  }

  /** Written out for order 6, so that the sums stay in registers. */
  private double[] powerSums(int from, int to, float[] weights) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double dx = from - anchorX;
    for (int x = from; x < to; x++, dx++) {
      double square = dx * dx;
      double even = weights[x];
      double odd = even * dx;
      s0 += even;
      s1 += odd;
      s2 += even * square;
      s3 += odd * square;
      s4 += even * square * square;
      s5 += odd * square * square;
      s6 += even * square * square * square;
    }
    return new double[] {s0, s1, s2, s3, s4, s5, s6};
  }

  private void addMass(double more, double moreX, double moreY) {
    mass += more;
    massX += moreX;
    massY += moreY;
    if (mass > 2 * anchoredMass) {
      moveAnchor((int) Math.round(massX / mass), (int) Math.round(massY / mass));
      anchoredMass = mass;
    }
  }

  private void moveAnchor(int x, int y) {
    if (anchoredMass > 0) {
      MomentTable.shift(sums, anchorX - x, anchorY - y);
    }
    anchorX = x;
    anchorY = y;
  }

  private void addExtent(long count, int fromX, int fromY, int toX, int toY) {
    pixels += count;
    left = Math.min(left, fromX);
    top = Math.min(top, fromY);
    right = Math.max(right, toX);
    bottom = Math.max(bottom, toY);
  }
}
