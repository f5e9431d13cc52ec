package org.reticle.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import org.reticle.batch.Batch;
import org.reticle.batch.Shard;
import org.reticle.batch.Summary;
import org.reticle.bench.BatchRaces.Folder;
import org.reticle.cli.headless.HeadlessImageJ;
import org.reticle.core.image.Job;
import org.reticle.testing.Macros;

/** The batch's time and memory from 100 to 1,000 files of {@code -Dside} pixels a side. */
public final class BatchScaling {
  private BatchScaling() {}

  public static void main(String[] arguments) {
    HeadlessImageJ.start();
    Measure.all(Integer.getInteger("side", 512), Integer.getInteger("rounds", 3));
    System.exit(0);
  }

  /** Apart from {@code main}, which must load no class of ImageJ before it is patched. */
  private static final class Measure implements Batch.Listener {
    private double liveMegabytes;

    static void all(int side, int rounds) {
      System.out.println(
          "| Files | Batch, ms a file | A macro's own loop, ms a file | Ratio | Live heap, MB |");
      System.out.println("|--:|--:|--:|--:|--:|");
      row(Folder.of(300, side), 300, 1);
      for (int files : new int[] {100, 1000}) {
        System.out.println(row(Folder.of(files, side), files, rounds));
      }
    }

    private static String row(Folder folder, int files, int rounds) {
      Measure heap = new Measure();
      new Batch(BatchRaces.FILTER, folder.in(), folder.out()).run(Shard.ALL, Job.standard(), heap);
      double[] batch = new double[rounds];
      double[] loop = new double[rounds];
      for (int round = 0; round < rounds; round++) {
        batch[round] = milliseconds(folder, folder.batch()) / files;
        loop[round] = milliseconds(folder, folder.loop()) / files;
      }
      BatchRaces.delete(folder.root());
      Arrays.sort(batch);
      Arrays.sort(loop);
      return String.format(
          Locale.ROOT,
          "| %d | %.2f | %.2f | %.2f | %.1f |",
          files,
          batch[rounds / 2],
          loop[rounds / 2],
          batch[rounds / 2] / loop[rounds / 2],
          heap.liveMegabytes);
    }

    private static double milliseconds(Folder folder, String macro) {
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
}
