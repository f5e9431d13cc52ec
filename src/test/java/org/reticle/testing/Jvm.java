package org.reticle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a second JVM on this one's class path, for tests that need their own heap or a kill. */
public final class Jvm {
  /** {@code printed} is standard output and standard error together. */
  public record Exit(int status, String printed) {}

  private Jvm() {}

  public static ProcessBuilder command(List<String> flags, Class<?> main, Object... arguments) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("--add-opens", "java.base/java.lang=ALL-UNNAMED"));
    words.addAll(flags);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    return new ProcessBuilder(words).redirectErrorStream(true);
  }

  public static Exit run(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    try {
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Exit(process.waitFor(), printed);
    } finally {
      process.destroyForcibly();
    }
  }
}
