package org.reticle.core.filter;

/** A percentile of a sliding window. */
final class SlidingPercentile implements SlidingWindow.Statistic {
  private final OrdinalBlock block;
  private final OrdinalSet members;
  private final double percent;
  private int rankedCount;
  private int rank;
  private double share;

  SlidingPercentile(OrdinalBlock block, double percent) {
    this.block = block;
    this.percent = percent;
    members = new OrdinalSet(block);
  }

  /** Where a percentile lies among {@code count} sorted values, counted from 0. */
  static double position(double percent, int count) {
    return percent * (count - 1) / 100;
  }

  @Override
  public void clear() {
    members.clear();
  }

  @Override
  public void add(int index, int count) {
    members.add(index, count);
  }

  @Override
  public void exchange(int index, int[] entering, int[] leaving) {
    members.exchange(index, entering, leaving);
  }

  @Override
  public float value(int count) {
    if (count != rankedCount) {
      double position = position(percent, count);
      rankedCount = count;
      rank = (int) position;
      share = position - rank;
    }
    int low = members.select(rank);
    return share == 0 ? block.value(low) : block.between(low, members.ceiling(low + 1), share);
  }
}
