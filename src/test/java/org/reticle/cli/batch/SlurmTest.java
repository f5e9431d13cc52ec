package org.reticle.cli.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reticle.batch.Experiment;
import org.reticle.cli.Main;
import org.reticle.testing.Jvm;

/** Against the Slurm of {@code scripts/local-slurm}, and never against a real cluster. */
@Tag("slow")
@Timeout(300)
class SlurmTest {
  private static final Path CONFIGURATION = Path.of("/var/run/reticle-slurm/slurm.conf");

  @TempDir Path folder;
  private Experiment files;
  private Path macro;

  @BeforeEach
  void makeFolders() throws IOException {
    assumeTrue(Files.exists(CONFIGURATION), "Skipped: run scripts/local-slurm test");
    files = Experiment.in(folder.resolve("it's 100% $HOME é"));
    macro = folder.resolve("macro.ijm");
    Files.writeString(macro, "run(\"Reticle Median...\");" + Experiment.MACRO);
  }

  @Test
  void theMergedResultEqualsALocalRuns() throws Exception {
    files.addSeries(10);
    Files.writeString(files.in().resolve("bad.tif"), "no image");
    Experiment local = files.writingTo(folder.resolve("local"));
    local.run(Files.readString(macro)).assertCounts(10, 0, 1);

    Jvm.Exit exit = submit("--time=7", "--comment", "two words");
    Files.writeString(macro, "exit(\"an edit after the submission\");");

    assertEquals(0, exit.status(), exit.printed());
    List<String> jobs =
        Pattern.compile("job (\\d+)")
            .matcher(exit.printed())
            .results()
            .map(m -> m.group(1))
            .toList();
    while (!run(new ProcessBuilder("squeue", "--noheader")).printed().isBlank()) {
      Thread.sleep(500);
    }
    assertEquals(local.table(), files.table());
    assertEquals(local.results(), files.results());
    for (String job : jobs) {
      String state = run(new ProcessBuilder("scontrol", "show", "job", job)).printed();
      for (String text : List.of("TimeLimit=00:07:00", "Comment=two words", "ExitCode=1:0")) {
        assertTrue(state.contains(text), state);
      }
    }
    assertTrue(log(jobs.get(0) + "-shard-2.log").contains("bad.tif"));
    assertTrue(log(jobs.get(1) + "-merge.log").contains("from 10 of 11 images"));
  }

  @Test
  void aRefusalOfSbatchIsPassedOn() throws Exception {
    Jvm.Exit exit = submit("--partition=absent");
    assertEquals(1, exit.status());
    assertTrue(exit.printed().contains("invalid partition"), exit.printed());
  }

  private String log(String name) throws IOException {
    return Files.readString(files.out().resolve("reticle-record/slurm").resolve(name));
  }

  private Jvm.Exit submit(String... options) throws Exception {
    Stream<Object> words = Stream.of("batch", macro, files.in(), files.out(), "--slurm", 3);
    return run(
        Jvm.command(List.of(), Main.class, Stream.concat(words, Stream.of(options)).toArray()));
  }

  private static Jvm.Exit run(ProcessBuilder command) throws Exception {
    command.environment().put("SLURM_CONF", CONFIGURATION.toString());
    return Jvm.run(command.redirectErrorStream(true));
  }
}
