package org.reticle.bench;

import ij.ImagePlus;
import ij.Prefs;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.reticle.bench.Equivalent.Planes;
import org.reticle.bench.Race.Trial;

/**
 * Reticle's time over ImageJ's for every {@link Equivalent}, at every pixel type and size. All
 * share one JVM, as in a day's work, so that shared code is compiled for all of its callers.
 */
final class Matrix {
  private record Size(int width, int height, int slices) {
    @Override
    public String toString() {
      return width + "×" + height + (slices == 1 ? "" : "×" + slices);
    }
  }

  private record Kind(Size size, int bits) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(256, 256, 1),
          new Size(1001, 701, 1),
          new Size(Trials.SIDE, Trials.SIDE, 1),
          new Size(64, 64, 2000));

  /** The slices that a filter in 3D gets, where the others get one. */
  private static final int VOLUME_SLICES = 3;

  private static final boolean TIMES = Boolean.getBoolean("times");

  private final Map<Kind, ImagePlus> images = new HashMap<>();

  private Matrix() {}

  static void print(Pattern tasks) {
    Prefs.setThreads(Trials.THREADS);
    StringJoiner head = new StringJoiner(" | ", "| Task | ", " |");
    SIZES.forEach(size -> head.add(size.toString()));
    System.out.println(head + "\n|---" + "|---".repeat(SIZES.size()) + "|");
    Matrix matrix = new Matrix();
    Equivalent.ALL.stream()
        .filter(task -> tasks.matcher(task.task()).find())
        .forEach(task -> System.out.println(matrix.row(task)));
  }

  private String row(Equivalent task) {
    StringJoiner row = new StringJoiner(" | ", "| " + task.task() + " | ", " |");
    for (Size size : SIZES) {
      StringJoiner cell = new StringJoiner(" ");
      for (int bits : Equivalent.DEPTHS) {
        boolean applies =
            task.depths().contains(bits) && (task.planes() != Planes.ONE || size.slices == 1);
        cell.add(applies ? ratio(task, bits, size) : "–");
      }
      row.add(cell.toString());
    }
    return row.toString();
  }

  private String ratio(Equivalent task, int bits, Size size) {
    int slices = Math.max(size.slices, task.planes() == Planes.VOLUME ? VOLUME_SLICES : 1);
    ImagePlus image =
        images.computeIfAbsent(
            new Kind(new Size(size.width, size.height, slices), bits),
            kind -> Trials.noisy(bits, size.width, size.height, slices).get());
    Duel duel = Duel.of(trial(task.reticle(), () -> image), trial(task.imageJ(), () -> image));
    String figure =
        String.format(Locale.ROOT, duel.ratio() > 1 ? "**%.2f**" : "%.2f", duel.ratio());
    return TIMES ? figure + " (" + Benchmarks.figure(duel.milliseconds()) + ")" : figure;
  }

  private static Trial trial(String macro, Supplier<ImagePlus> image) {
    if (macro.contains("operand")) {
      return Trials.withOperand(macro, image).get();
    }
    return (macro.contains(Trials.BMP) ? Trials.withBmp(macro, image) : Trials.macro(macro, image))
        .get();
  }
}
