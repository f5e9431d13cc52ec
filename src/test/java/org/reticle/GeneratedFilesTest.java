package org.reticle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.reticle.command.CommandSpec;
import org.reticle.imagej.MenuEntries;
import org.reticle.imagej.Reference;

/** Holds two checked-in files to the commands' annotations; {@code -Dregenerate} rewrites them. */
class GeneratedFilesTest {
  @Test
  void pluginsConfigListsEveryCommand() throws IOException {
    check(
        Path.of("plugins.config"),
        "# Generated from the commands' annotations: see docs/architecture.md.\n"
            + MenuEntries.config());
  }

  @Test
  void referenceDescribesEveryCommand() throws IOException {
    Map<String, List<CommandSpec>> groups =
        CommandSpec.all().stream()
            .collect(
                Collectors.groupingBy(CommandSpec::group, LinkedHashMap::new, Collectors.toList()));
    StringBuilder page =
        new StringBuilder(
            """
            <!-- Generated from the commands' annotations: see architecture.md. -->
            # Command reference

            Each command is `Plugins > Reticle > GROUP > Reticle NAME...`, and in a macro
            `run("Reticle NAME...", "key=value key=[with spaces]")`. What holds for all of them is in
            [Macros and scripts](macros.md).

            | Group | Commands |
            |---|---|
            """);
    groups.forEach(
        (group, specs) ->
            page.append("| " + group + " | ")
                .append(
                    specs.stream().map(GeneratedFilesTest::link).collect(Collectors.joining(", ")))
                .append(" |\n"));
    groups.forEach(
        (group, specs) -> {
          page.append("\n## " + group + "\n");
          specs.forEach(spec -> page.append("\n").append(Reference.markdown(spec)));
        });
    check(Path.of("docs/commands.md"), page.toString());
  }

  private static String link(CommandSpec spec) {
    return "[" + spec.name() + "](#" + spec.name().toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
  }

  private static void check(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(file, expected);
    }
    assertEquals(
        expected,
        Files.readString(file),
        file + " is out of date: run mvn test -Dtest=GeneratedFilesTest -Dregenerate");
  }
}
