package org.reticle.core.filter;

/**
 * A place among sorted values: {@code share} of the way from a rank, counted from 0, to the next.
 */
record RankPosition(int rank, double share) {
  static RankPosition of(double percent, int count) {
    double position = percent * (count - 1) / 100;
    return new RankPosition((int) position, position - Math.floor(position));
  }

  boolean isWhole() {
    return share == 0;
  }

  int upperRank() {
    return isWhole() ? rank : rank + 1;
  }
}
