package org.reticle.product;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.testing.SharedData;

class CommandLineIT {
  private static final String DEMO = Path.of("macros/demo.ijm").toAbsolutePath().toString();

  @TempDir Path folder;

  private static void assertOneMessage(Launch launch, String cause) {
    assertNotEquals(0, launch.status());
    assertEquals("", launch.out());
    assertEquals(1, launch.err().lines().count(), launch.err());
    assertTrue(launch.err().contains(cause), launch.err());
  }

  static void assertDemoFiles(Path output, int width) throws Exception {
    assertEquals(width, IJ.openImage(output.resolve("denoised.tif").toString()).getWidth());
    assertTrue(IJ.openImage(output.resolve("before-after.png").toString()).getWidth() >= 2 * width);
    List<String> objects = Files.readAllLines(output.resolve("objects.csv"));
    assertTrue(objects.size() > 1 && objects.get(0).contains("Hu1"), objects.toString());
  }

  @Test
  void demoRunsOnItsOwnSample() throws Exception {
    Launch launch = Launch.reticle(folder, "run", DEMO).succeeded();
    assertEquals("", launch.err());
    assertTrue(launch.out().contains("PSNR"), launch.out());
    assertDemoFiles(folder.resolve("reticle-demo"), 512);
  }

  @Test
  void demoRunsOnAUsersFile() throws Exception {
    Path input = Files.copy(SharedData.path("confocal/mice_noisy.tif"), folder.resolve("a b.tif"));
    Launch.reticle(folder, "run", DEMO, "input=[" + input + "] output=[my results/one]")
        .succeeded();
    assertDemoFiles(folder.resolve("my results/one"), 512);
  }

  @Test
  void runsBuiltInCommandsFromAMacroAsWindowsSavesIt() throws Exception {
    String macro =
        "newImage('a', '8-bit white', 9, 9, 1);\r\nrun('Mean...', 'radius=1');\r\n"
            + "print('µ', getArgument(), getPixel(1, 1));";
    Files.writeString(folder.resolve("m.ijm"), macro, UTF_16);
    assertEquals("µ @x 255\n", Launch.reticle(folder, "run", "m.ijm", "@x").succeeded().out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "run('Reticle Median...', 'radius=2'); print(1); | Reticle Median: no image is open",
        "run('Reticle Median...', 'radus=2'); print(1); | there is no key \"radus\"",
        "open('gone.tif'); print(1); | gone.tif",
        "x = (1 + 2 | ')' expected at the end of the macro"
      })
  void aFailingMacroGivesOneMessage(String macro, String cause) throws Exception {
    Files.writeString(folder.resolve("m.ijm"), macro);
    assertOneMessage(Launch.reticle(folder, "run", "m.ijm"), cause);
  }

  @Test
  void otherFailuresGiveOneMessage() throws Exception {
    assertOneMessage(Launch.reticle(folder, "run", "gone.ijm"), "gone.ijm: no such file");
    assertOneMessage(Launch.reticle(folder, "run", DEMO, "input=[gone.tif]"), "gone.tif");
    assertOneMessage(Launch.reticle(folder, "run", DEMO, "inptu=a.tif"), "inptu");
    assertOneMessage(Launch.reticle(folder, "commands", "Nope"), "no command \"Nope\"");
    assertOneMessage(Launch.reticle(folder, "gui"), "needs a display");
    assertOneMessage(Launch.reticle(folder, "install", "."), "no Fiji or ImageJ folder");
  }

  @Test
  void listsCommandsAndKeys() throws Exception {
    assertTrue(Launch.reticle(folder, "commands").succeeded().out().contains("Reticle Median..."));
    assertTrue(Launch.reticle(folder, "commands", "median").succeeded().out().contains("radiusz"));
  }
}
