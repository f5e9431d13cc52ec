package org.reticle.command.file;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.VoxelSize;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.SharedData;
import org.reticle.testing.TestImages;

class BmpCommandsTest {
  @TempDir Path folder;

  @Test
  void allGoodFilesOpenRight() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(SharedData.path("bmp/good"))) {
      files = all.toList();
    }
    assertEquals(23, files.size());
    for (Path file : files) {
      String name = file.getFileName().toString().replace(".bmp", "");
      String expected =
          Stream.of(name, name + "-e", "pal1", "pal4", "pal8", "rgb16-565", "rgb16")
              .filter(
                  other -> name.startsWith(other.replace("-e", "")) && Files.exists(picture(other)))
              .findFirst()
              .orElse("rgb24");
      assertLooksLike(expected, open(file), 1, false);
    }
  }

  /** The pictures are right to one grey level; 4-bit fields are off by up to half a step. */
  @ParameterizedTest
  @CsvSource({
    "pal8offs, pal8, 1",
    "pal8os2sp, pal8, 1",
    "pal8os2v2-16, pal8, 1",
    "pal8os2v2, pal8, 1",
    "pal8oversizepal, pal8, 1",
    "rgb24largepal, rgb24, 0",
    "rgb24lprof, rgb24, 0",
    "rgb24prof, rgb24, 0",
    "rgb32-111110, rgb24, 1",
    "rgb32bf-xbgr, rgb24, 0",
    "rgb32fakealpha, rgb24, 0",
    "rgb32h52, rgb24, 0",
    "rgba16-4444, rgb24, 9",
    "rgba32, rgb24, 0",
    "rgba32abf, rgb24, 0",
    "rgba32h56, rgb24, 0"
  })
  void unusualFilesOpenRight(String name, String expected, int tolerance) throws IOException {
    assertLooksLike(expected, open(unusual(name)), tolerance, name.startsWith("rgba"));
  }

  /** These have no picture, so their pixels are worked out here from the file's bytes. */
  @Test
  void filesOfVeryFewBitsOpenRight() throws IOException {
    for (String name : List.of("pal1p1", "pal2", "rgb16-231")) {
      ByteBuffer file =
          ByteBuffer.wrap(Files.readAllBytes(unusual(name))).order(ByteOrder.LITTLE_ENDIAN);
      int bits = file.getShort(28);
      ImageProcessor colors = open(unusual(name)).getProcessor().convertToRGB();
      for (int i = 0; i < 127 * 64; i++) {
        // A row is padded to 128 pixels.
        int bit = bits * (128 * (63 - i / 127) + i % 127);
        int at = file.getInt(10) + bit / 8;
        int value =
            bits == 16
                ? file.getShort(at)
                : (file.get(at) >> (8 - bits - bit % 8)) & ((1 << bits) - 1);
        int expected =
            bits == 16
                ? ((value >> 4) * 85) << 16
                    | Math.round((float) ((value >> 1) & 7) * 255 / 7) << 8
                    | ((value & 1) * 255)
                : file.getInt(54 + 4 * value);
        assertEquals(expected, colors.get(i) & 0xffffff, name);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pal4rletrns, undefined",
    "pal8rletrns, undefined",
    "rgb24jpeg, JPEG",
    "rgb24png, PNG"
  })
  void theOthersAreRefusedWithTheCause(String name, String cause) {
    assertRefused(cause, call("Open BMP", path(unusual(name))));
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "4, 16", "8, 256", "24, 999", "32, 999"})
  void whatIsSavedReopensTheSameHereAndInImageIo(int depth, int colors) throws IOException {
    Path file = folder.resolve("a.bmp");
    for (int width : new int[] {1, 2, 3, 33, 127}) {
      int[] pixels =
          IntStream.range(0, width * 5).map(i -> (i * 7 % colors + 1) * 16_411).toArray();
      ImagePlus image = new ImagePlus("a", new ColorProcessor(width, 5, pixels));
      Hyperstack before = Macros.pixels(image.duplicate());
      Macros.command("Save BMP", path(file) + " depth=" + depth, image);
      assertEquals(depth, Files.readAllBytes(file)[28]);
      Reference.assertSamePixels(before, Macros.pixels(open(file)), 0);
      int[] read = ImageIO.read(file.toFile()).getRGB(0, 0, width, 5, null, 0, width);
      assertArrayEquals(pixels, IntStream.of(read).map(color -> color & 0xffffff).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, false",
    "1, 2, true",
    "1, 1, true",
    "4, 16, false",
    "8, 256, false",
    "8, 256, true"
  })
  void greysAndMasksKeepTheirValuesAndLut(int depth, int levels, boolean inverted) {
    Hyperstack pixels =
        TestImages.of(
            256,
            3,
            PixelType.UINT8,
            (x, y, z) -> 255 - x % levels * 255.0 / Math.max(1, levels - 1));
    ImagePlus image = Macros.imagePlus("a", pixels);
    if (inverted) {
      image.getProcessor().invertLut();
    }
    ImagePlus reopened = saveAndOpen(image, " depth=" + depth);
    Reference.assertSamePixels(pixels, Macros.pixels(reopened), 0);
    assertEquals(inverted, reopened.isInvertedLut());
  }

  @Test
  void alphaAndScaleReturn() {
    Hyperstack rgba =
        new TestImages.Spec(7, 5, 1, PixelFormat.planar(PixelType.UINT8, 4), 0, 2).create();
    ImagePlus image = Macros.imagePlus("a", rgba.withVoxelSize(new VoxelSize(0.25, 0.5, 1, "um")));
    ImagePlus reopened = saveAndOpen(image, "");
    Reference.assertSamePixels(rgba, Macros.pixels(reopened).joinChannels(), 0);
    assertEquals(new VoxelSize(0.25, 0.5, 1, "µm"), Macros.pixels(reopened).voxelSize());
    assertRefused("alpha", call("Save BMP", path(folder.resolve("b.bmp")) + " depth=24"), reopened);
  }

  @Test
  void aRefusedSaveLeavesTheOlderFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.bmp"), "older");
    String save = call("Save BMP", path(file) + " depth=4");
    assertRefused("more than the 16 colours", save, IJ.createImage("a", "8-bit ramp", 64, 2, 1));
    assertRefused("16-bit", save, IJ.createImage("a", 4, 4, 1, 16));
    assertRefused(
        "depth must be",
        call("Save BMP", path(file) + " depth=16"),
        IJ.createImage("a", 4, 4, 1, 8));
    assertEquals("older", Files.readString(file));
  }

  @Test
  void badPathsAreRefused() throws IOException {
    Path missing = folder.resolve("none/a.bmp");
    assertRefused("no such file", call("Save BMP", path(missing)), IJ.createImage("a", 4, 4, 1, 8));
    for (String name : List.of("Open BMP", "BMP Info")) {
      assertRefused("path is missing", call(name, ""));
      assertRefused("no such file", call(name, path(missing)));
      assertRefused("not an ordinary file", call(name, path(folder)));
      assertRefused(
          "not a BMP file", call(name, path(Files.writeString(folder.resolve("t"), "text"))));
    }
  }

  @Test
  void infoListsHeadersAndPalette() {
    Path file = SharedData.path("bmp/good/pal4rle.bmp");
    Map<String, Double> values = info(file);
    Map.of("File size", 3836, "Data offset", 102, "Width", 127, "Height", 64, "Compression", 2)
        .forEach((field, value) -> assertEquals((double) value, values.get(field), field));
    assertEquals(12, values.keySet().stream().filter(field -> field.startsWith("Color ")).count());
    assertTrue(info(unusual("rgb24png")).containsKey("Cannot be opened"));
  }

  private static Map<String, Double> info(Path file) {
    ResultsTable table = Macros.command("BMP Info", path(file)).table();
    return IntStream.range(0, table.size())
        .boxed()
        .collect(
            Collectors.toMap(
                row -> table.getStringValue("Field", row), row -> table.getValue("Value", row)));
  }

  private ImagePlus saveAndOpen(ImagePlus image, String options) {
    Path file = folder.resolve("with space.bmp");
    Macros.command("Save BMP", path(file) + options, image);
    return open(file);
  }

  /** Compares colours; with alpha, only where the pixel is opaque, as most must be. */
  private static void assertLooksLike(String name, ImagePlus image, int tolerance, boolean alpha)
      throws IOException {
    BufferedImage expected = ImageIO.read(picture(name).toFile());
    assertEquals(
        List.of(expected.getWidth(), expected.getHeight(), alpha ? 4 : 1),
        List.of(image.getWidth(), image.getHeight(), image.getNChannels()));
    Hyperstack colors =
        alpha
            ? Macros.pixels(image).joinChannels()
            : Macros.pixels(new ImagePlus("", image.getProcessor().convertToRGB()));
    int opaque = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (!alpha || colors.plane(Position.FIRST, 3).get(x, y) == 255) {
          opaque++;
          for (int component = 0; component < 3; component++) {
            assertEquals(
                (expected.getRGB(x, y) >> (16 - 8 * component)) & 0xff,
                colors.plane(Position.FIRST, component).get(x, y),
                (float) tolerance,
                image.getTitle());
          }
        }
      }
    }
    assertTrue(opaque > image.getWidth() * image.getHeight() / 2);
  }

  private static ImagePlus open(Path file) {
    return Macros.command("Open BMP", path(file)).image();
  }

  private static Path picture(String name) {
    return SharedData.path("bmp/expected/" + name + ".png");
  }

  private static Path unusual(String name) {
    return SharedData.path("bmp/unusual/" + name + ".bmp");
  }

  private static String path(Path file) {
    return "path=[" + file + "]";
  }
}
