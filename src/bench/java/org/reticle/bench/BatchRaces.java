package org.reticle.bench;

import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.reticle.adapt.TiffFile;
import org.reticle.bench.Race.Trial;
import org.reticle.testing.Macros;

/** The batch beside a macro that only opens, filters and saves the same files. */
public final class BatchRaces implements Race.Card {
  static final String FILTER = Macros.call("Gaussian", "sigma=2");

  /** A temporary folder with "in", "out" and the macro of the batch. */
  record Folder(Path root) {
    static Folder of(int files, int side) {
      try {
        Folder folder = new Folder(Files.createTempDirectory("reticle-bench"));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.root)));
        Files.createDirectory(folder.in());
        Files.writeString(folder.macro(), FILTER);
        ImagePlus image = Trials.noisy(16, side, side, 1).get();
        for (int i = 0; i < files; i++) {
          new TiffFile(image).writeTo(folder.in().resolve(i + ".tif"));
        }
        return folder;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    Path in() {
      return root.resolve("in");
    }

    Path out() {
      return root.resolve("out");
    }

    Path macro() {
      return root.resolve("macro.ijm");
    }

    /** The old results are moved aside: deleting them would slow the disk in the next timing. */
    void emptyOut() {
      out().toFile().renameTo(root.resolve("old-" + UUID.randomUUID()).toFile());
      out().toFile().mkdir();
    }

    String batch() {
      return Macros.call(
          "Batch", "macro=[" + macro() + "] input=[" + in() + "] output=[" + out() + "]");
    }

    String loop() {
      return """
      names = getFileList("%1$s/in");
      for (i = 0; i < names.length; i++) {
        open("%1$s/in/" + names[i]);
        %2$s
        saveAs("Tiff", "%1$s/out/" + names[i]);
        close();
      }
      """
          .formatted(Recorder.fixString(root.toString()), FILTER);
    }
  }

  @Override
  public List<Race> races() {
    return List.of(
        Race.of("Batch, 100 files of 512×512", trial(Folder::batch))
            .against("A macro's own loop", trial(Folder::loop), 1.2));
  }

  private static Supplier<Trial> trial(Function<Folder, String> macro) {
    return () -> {
      Folder folder = Folder.of(100, 512);
      return new Trial(folder::emptyOut, () -> Macros.run(macro.apply(folder)));
    };
  }

  static void delete(Path folder) {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
