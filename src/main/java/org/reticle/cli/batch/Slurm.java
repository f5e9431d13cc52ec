package org.reticle.cli.batch;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.reticle.batch.Batch;
import org.reticle.core.image.RefusalException;

/** Submits a batch through {@code sbatch}: a job array of its shards, then a job that merges. */
final class Slurm {
  /** The most that Slurm's MaxArraySize allows. */
  static final int MOST_SHARDS = 4_000_000;

  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(;.*)?$");
  private static final Pattern OURS = Pattern.compile("-a.*|--(array|wrap)(=.*)?");

  private final int shards;
  private final List<String> userOptions;
  private final Path sbatch;

  Slurm(int shards, List<String> userOptions) {
    for (String option : userOptions) {
      if (OURS.matcher(option).matches()) {
        throw new RefusalException("--slurm makes the job array itself; leave out " + option);
      }
    }
    this.shards = shards;
    this.userOptions = userOptions;
    sbatch =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(folder -> new File(folder, "sbatch"))
            .filter(file -> file.isFile() && file.canExecute())
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusalException(
                        "--slurm needs Slurm's sbatch, which is not on the PATH; run this on the"
                            + " cluster's login node, or without --slurm"))
            .toPath();
  }

  void submit(Batch batch) throws IOException, InterruptedException {
    Path logs = Files.createDirectories(batch.record().resolve("slurm"));
    // Slurm reads % in a log's path as the start of a placeholder.
    String logPrefix = "--output=" + logs.toString().replace("%", "%%") + "/";
    String reticle = commandLine(batch);
    String array =
        sbatch(
            List.of("--job-name=reticle", logPrefix + "%A-shard-%a.log"),
            "--array=1-" + shards,
            reticle + " --no-merge --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\"");
    System.out.println(
        "Submitted job " + array + ": " + batch.images() + " images in " + shards + " shards");
    // After any end, not only a good one: a file that fails must not cost the others' rows.
    String merge =
        sbatch(
            List.of("--job-name=reticle-merge", logPrefix + "%j-merge.log"),
            "--dependency=afterany:" + array,
            reticle + " --merge");
    System.out.println("Submitted job " + merge + ": merges their tables. The logs go to " + logs);
  }

  /** The last option wins, so that the user may override the defaults but not what is required. */
  private String sbatch(List<String> defaults, String required, String command)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(sbatch.toString()));
    words.addAll(defaults);
    words.addAll(userOptions);
    words.addAll(List.of("--parsable", required));
    Process process =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Charset local = Charset.forName(System.getProperty("native.encoding"));
    try (OutputStream script = process.getOutputStream()) {
      script.write(("#!/bin/sh\nexec " + command + "\n").getBytes(local));
    } catch (IOException e) {
      // It reads no script once it has refused an option.
      process.waitFor();
    }
    Matcher id = JOB_ID.matcher(new String(process.getInputStream().readAllBytes(), local));
    int status = process.waitFor();
    // With --wait the status is the job's own, and the table is still wanted.
    if (!id.find()) {
      throw new RefusalException(
          "sbatch submitted no job for " + required + " (exit code " + status + ")");
    }
    return id.group(1);
  }

  private static String commandLine(Batch batch) {
    return Relaunch.of(batch, List.of()).stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
