package org.reticle.core.color;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.reticle.core.color.ColorCensus.Cell;

/**
 * Chooses a palette by cutting colour space into boxes, always with the cut across an axis that
 * lowers the squared error most, and taking each box's mean (after Wu, "Efficient statistical
 * computations for optimal color quantization", Graphics Gems II, 1991).
 */
final class VarianceCut {
  /** Some cells in the order of their best axis, and how many of them lie below the best cut. */
  private record Box(List<Cell> cells, int cut, double gain) {}

  private VarianceCut() {}

  /** At most {@code count} distinct colours, the dark ones first. */
  static int[] colors(List<Cell> cells, int count) {
    PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.gain));
    boxes.add(withBestCut(cells));
    while (boxes.size() < count && boxes.element().cut > 0) {
      Box box = boxes.remove();
      boxes.add(withBestCut(box.cells.subList(0, box.cut)));
      boxes.add(withBestCut(box.cells.subList(box.cut, box.cells.size())));
    }
    return boxes.stream()
        .map(box -> Sum.of(box.cells).mean())
        .distinct()
        .sorted(Comparator.comparingInt(VarianceCut::brightness).thenComparingInt(color -> color))
        .mapToInt(color -> color)
        .toArray();
  }

  private static int brightness(int color) {
    return Packed.component(color, 0) + Packed.component(color, 1) + Packed.component(color, 2);
  }

  private static Box withBestCut(List<Cell> cells) {
    Sum all = Sum.of(cells);
    Box best = new Box(cells, 0, Double.NEGATIVE_INFINITY);
    for (int index = 0; index < 3; index++) {
      int axis = index;
      List<Cell> ordered = new ArrayList<>(cells);
      ordered.sort(Comparator.comparingDouble(cell -> cell.component(axis)));
      Sum below = Sum.ZERO;
      for (int cut = 1; cut < ordered.size(); cut++) {
        below = below.plus(ordered.get(cut - 1));
        double gain = all.gainOfSplitting(below);
        if (gain > best.gain) {
          best = new Box(ordered, cut, gain);
        }
      }
    }
    return best;
  }

  /** The sum of some pixels' components. */
  private record Sum(double red, double green, double blue, double count) {
    static final Sum ZERO = new Sum(0, 0, 0, 0);

    static Sum of(List<Cell> cells) {
      Sum sum = ZERO;
      for (Cell cell : cells) {
        sum = sum.plus(cell);
      }
      return sum;
    }

    Sum plus(Cell cell) {
      double n = cell.count();
      return new Sum(
          red + n * cell.red(), green + n * cell.green(), blue + n * cell.blue(), count + n);
    }

    /** How far the squared error falls when {@code part} gets a mean of its own. */
    double gainOfSplitting(Sum part) {
      double share = part.count / count;
      double r = part.red - share * red;
      double g = part.green - share * green;
      double b = part.blue - share * blue;
      return (r * r + g * g + b * b) / (part.count * (1 - share));
    }

    int mean() {
      return Packed.rounded((float) (red / count), (float) (green / count), (float) (blue / count));
    }
  }
}
