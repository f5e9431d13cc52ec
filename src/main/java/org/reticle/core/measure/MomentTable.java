package org.reticle.core.measure;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Algebra on the sums Σ w·xᵖ·y^q for p + q ≤ {@link #ORDER}, held in one flat array. */
final class MomentTable {
  static final int ORDER = 6;
  static final int SIZE = count(ORDER);

  private static final double[][] BINOMIAL = new double[ORDER + 1][ORDER + 1];

  static {
    for (int n = 0; n <= ORDER; n++) {
      for (int k = 0; k <= n; k++) {
        BINOMIAL[n][k] = (double) CombinatoricsUtils.binomialCoefficient(n, k);
      }
    }
  }

  private MomentTable() {}

  /** How many moments there are up to an order. */
  static int count(int order) {
    return (order + 1) * (order + 2) / 2;
  }

  /** Those of one power of x lie side by side. */
  static int index(int p, int q) {
    return SIZE - count(ORDER - p) + q;
  }

  static double binomial(int n, int k) {
    return BINOMIAL[n][k];
  }

  /** For small exponents, many times faster than {@link Math#pow}. */
  static double power(double base, int exponent) {
    double product = 1;
    for (int i = 0; i < exponent; i++) {
      product *= base;
    }
    return product;
  }

  /** 1, base, base², and so on up to the highest order. */
  static double[] powers(double base) {
    double[] powers = new double[ORDER + 1];
    powers[0] = 1;
    for (int i = 1; i <= ORDER; i++) {
      powers[i] = powers[i - 1] * base;
    }
    return powers;
  }

  /** Turns the sums into those of x + dx and y + dy. */
  static void shift(double[] sums, double dx, double dy) {
    convolve(sums, powers(dx), powers(dy));
  }

  /**
   * Spreads every point by a separable kernel of weight 1, which is given by its moments along each
   * axis. Going down the orders leaves the lower ones to be read before they change.
   */
  static void convolve(double[] sums, double[] alongX, double[] alongY) {
    for (int other = 0; other < ORDER; other++) {
      for (int n = ORDER - other; n > 0; n--) {
        for (int k = 0; k < n; k++) {
          sums[index(n, other)] += BINOMIAL[n][k] * alongX[n - k] * sums[index(k, other)];
        }
      }
    }
    for (int other = 0; other < ORDER; other++) {
      for (int n = ORDER - other; n > 0; n--) {
        for (int k = 0; k < n; k++) {
          sums[index(other, n)] += BINOMIAL[n][k] * alongY[n - k] * sums[index(other, k)];
        }
      }
    }
  }

  /** Turns the sums into those of weight·w, scaleX·x and scaleY·y. */
  static void scale(double[] sums, double weight, double scaleX, double scaleY) {
    double[] alongX = powers(scaleX);
    double[] alongY = powers(scaleY);
    for (int p = 0; p <= ORDER; p++) {
      for (int q = 0; p + q <= ORDER; q++) {
        sums[index(p, q)] *= weight * alongX[p] * alongY[q];
      }
    }
  }

  /** Σ w·(x + iy)ᵖ(x − iy)^q, by expanding both powers. */
  static Complex complex(double[] sums, int p, int q) {
    double real = 0;
    double imaginary = 0;
    for (int j = 0; j <= p; j++) {
      for (int k = 0; k <= q; k++) {
        double term = BINOMIAL[p][j] * BINOMIAL[q][k] * sums[index(p + q - j - k, j + k)];
        switch ((j - k) & 3) {
          case 0 -> real += term;
          case 1 -> imaginary += term;
          case 2 -> real -= term;
          default -> imaginary -= term;
        }
      }
    }
    return new Complex(real, imaginary);
  }
}
