package org.reticle.core.noise;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.reticle.core.image.PixelType;

/** The finite values of a patch, in rising order. */
final class SortedPixels {
  private final float[] values;
  private final PixelType type;
  private final double step;

  /** Takes the array over. */
  SortedPixels(float[] values, PixelType type) {
    this.values = values;
    this.type = type;
    Arrays.sort(values);
    step = commonStep(values);
  }

  int count() {
    return values.length;
  }

  double get(int rank) {
    return values[rank];
  }

  double min() {
    return values[0];
  }

  double max() {
    return values[values.length - 1];
  }

  double quantile(double share) {
    return values[(int) Math.round(share * (values.length - 1))];
  }

  /** What whole-numbered values were rounded to, such as 16 for 12 bits scaled to 16; else 0. */
  double step() {
    return step;
  }

  boolean touchesBlack() {
    return type.isInteger() && min() == type.min();
  }

  boolean touchesWhite() {
    return type.isInteger() && max() == type.max();
  }

  int countBelow(double limit) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int countAtMin() {
    return countBelow(Math.nextUp(min()));
  }

  int countAtMax() {
    return values.length - countBelow(max());
  }

  /** The greatest common divisor of the gaps, which a handful of levels would have by chance. */
  private static double commonStep(float[] values) {
    long divisor = 0;
    int levels = 1;
    for (int i = 0; i < values.length; i++) {
      if (values[i] != Math.rint(values[i]) || Math.abs(values[i]) > 1 << 24) {
        return 0;
      }
      if (i > 0 && values[i] != values[i - 1]) {
        divisor = ArithmeticUtils.gcd(divisor, (long) values[i] - (long) values[i - 1]);
        levels++;
      }
    }
    return levels > 4 ? (double) divisor : 1;
  }
}
