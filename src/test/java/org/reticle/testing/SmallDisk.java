package org.reticle.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real file system that is soon full. The calling test is skipped where none can be mounted. */
public record SmallDisk(Path folder) implements AutoCloseable {
  public static SmallDisk mount(Path folder, int kilobytes) throws IOException {
    Files.createDirectories(folder);
    try {
      Jvm.Exit exit = run("mount", "-t", "tmpfs", "-o", size(kilobytes), "tmpfs", "" + folder);
      assumeTrue(exit.status() == 0, "Skipped: no tmpfs can be mounted: " + exit.printed());
    } catch (IOException e) {
      abort("Skipped: this system has no mount command");
    }
    return new SmallDisk(folder);
  }

  public void resize(int kilobytes) throws IOException {
    assertEquals(0, run("mount", "-o", "remount," + size(kilobytes), "" + folder).status());
  }

  @Override
  public void close() throws IOException {
    assertEquals(new Jvm.Exit(0, ""), run("umount", folder.toString()));
  }

  private static String size(int kilobytes) {
    return "size=" + kilobytes + "k";
  }

  private static Jvm.Exit run(String... words) throws IOException {
    try {
      return Jvm.run(new ProcessBuilder(words).redirectErrorStream(true));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
