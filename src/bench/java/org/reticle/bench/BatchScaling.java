package org.reticle.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.reticle.batch.Batch;
import org.reticle.batch.Shard;
import org.reticle.batch.Summary;
import org.reticle.core.image.Job;
import org.reticle.testing.Macros;

/** The batch's time and memory from 100 to 1,000 files of {@code -Dside} pixels a side. */
final class BatchScaling implements Batch.Listener {
  private static final int SIDE = Integer.getInteger("side", 512);

  private double liveMegabytes;

  private BatchScaling() {}

  static void print() {
    System.out.println(
        "| Files | Batch, ms a file | A macro's own loop, ms a file | Ratio | Its range | Live heap, MB |");
    System.out.println("|--:|--:|--:|--:|--:|--:|");
    // These rounds give the JIT its time, and are not reported.
    row(100, 20);
    System.out.println(row(100, 21));
    System.out.println(row(1000, 7));
  }

  private static String row(int files, int rounds) {
    BatchFolder folder = BatchFolder.of(files, SIDE);
    BatchScaling heap = new BatchScaling();
    new Batch(BatchFolder.FILTER, folder.in(), folder.out()).run(Shard.ALL, Job.standard(), heap);
    double[] batch = new double[rounds];
    double[] loop = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      batch[round] = milliseconds(folder, folder.batch()) / files;
      loop[round] = milliseconds(folder, folder.loop()) / files;
    }
    BatchFolder.delete(folder.root());
    // The disk's pace drifts, so each batch is compared with the loop that follows it.
    double[] ratios = new double[rounds];
    Arrays.setAll(ratios, round -> batch[round] / loop[round]);
    Stream.of(batch, loop, ratios).forEach(Arrays::sort);
    return String.format(
        Locale.ROOT,
        "| %d | %.2f | %.2f | %.2f | %.2f to %.2f | %.1f |",
        files,
        batch[rounds / 2],
        loop[rounds / 2],
        ratios[rounds / 2],
        ratios[0],
        ratios[rounds - 1],
        heap.liveMegabytes);
  }

  private static double milliseconds(BatchFolder folder, String macro) {
    folder.emptyOut();
    long start = System.nanoTime();
    Macros.run(macro);
    return (System.nanoTime() - start) / 1e6;
  }

  /** At the last file, all that the run has gathered is still held. */
  @Override
  public void advanced(Summary soFar) {
    if (soFar.done() == soFar.images()) {
      System.gc();
      liveMegabytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 0x1p20;
    }
  }

  @Override
  public void failed(String name, String cause) {
    throw new IllegalStateException(name + ": " + cause);
  }
}
