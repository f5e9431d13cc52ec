package org.reticle.core.image;

/** What an image holds past its edges, along every axis and at any distance. */
public enum Border {
  /** a a a | a b c d. */
  REPLICATE("Replicate"),
  /** d c b | a b c d. */
  MIRROR("Mirror"),
  /** b c d | a b c d. */
  WRAP("Wrap"),
  /** 0 0 0 | a b c d. */
  ZERO("Zero");

  private final String label;

  Border(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }

  /** The index that stands for {@code index} on an axis of this length, or −1 for a zero. */
  public int resolve(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    return switch (this) {
      case REPLICATE -> index < 0 ? 0 : length - 1;
      case MIRROR -> {
        long period = Math.max(1, 2L * length - 2);
        long folded = Math.floorMod((long) index, period);
        yield (int) (folded < length ? folded : period - folded);
      }
      case WRAP -> Math.floorMod(index, length);
      case ZERO -> -1;
    };
  }
}
