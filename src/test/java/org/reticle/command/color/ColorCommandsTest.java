package org.reticle.command.color;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import ij.process.ColorProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.SharedData;
import org.reticle.testing.TestImages;

class ColorCommandsTest {
  private static final Hyperstack COLORS =
      new TestImages.Spec(20, 10, 2, PixelFormat.RGB, 0, 2).create();
  private static final Hyperstack DEEP =
      new TestImages.Spec(20, 10, 2, PixelFormat.planar(PixelType.UINT16, 3), 0, 2).create();

  @ParameterizedTest
  @CsvSource({"Luminance, 127", "Luma, 79", "Linear, 54", "Average, 85"})
  void theGreyOfRed(String method, int expected) {
    ImagePlus gray = Macros.command("Grayscale", "method=" + method, flat(0xff0000)).image();
    assertEquals(8, gray.getBitDepth());
    assertEquals(expected, gray.getProcessor().get(0, 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"RGB Stack", "Linear RGB", "Adobe RGB", "XYZ", "Lab", "HSI", "CMY", "CMYK"})
  void aStackReturnsWithItsLabelsWhetherTheSpaceIsNamedOrNot(String space) {
    for (String from : List.of("", "from=[" + space + "]")) {
      ImagePlus image = Macros.imagePlus("a", COLORS);
      image.getStack().setSliceLabel("well: B2", 2);
      String there = call("Convert Color", "from=RGB to=[" + space + "]");
      Macros.Result back = Macros.run(there + call("Convert Color", from + " to=RGB"), image);
      assertEquals(24, back.image().getBitDepth());
      Reference.assertSamePixels(COLORS, back.pixels(), 0);
      assertEquals("well: B2", back.image().getStack().getSliceLabel(2));
      assertEquals("", back.printed());
    }
  }

  @Test
  void aConversionInPlaceIgnoresTheSelectionAndRenamesTheChannels() {
    String macro =
        call("Convert Color", "to=XYZ")
            + "makeRectangle(0, 0, 2, 2);"
            + call("Convert Color", "to=Lab");
    Macros.Result twice = Macros.run(macro, Macros.imagePlus("a", COLORS));
    assertEquals("b*", twice.image().getStack().getSliceLabel(6));
    Hyperstack lab = twice.pixels();
    Reference.assertSamePixels(
        Macros.command("Convert Color", "to=Lab", Macros.imagePlus("a", COLORS)).pixels(),
        lab,
        1e-3);
  }

  @Test
  void theCurrentPlaneAloneBecomesThreeChannels() {
    String macro = "setSlice(2);" + call("Convert Color", "to=[RGB Stack] scope=[Current plane]");
    Macros.Result result = Macros.run(macro, Macros.imagePlus("a", COLORS));
    Reference.assertSamePixels(
        COLORS.only(new Position(0, 1, 0)), result.pixels().joinChannels(), 0);
    assertEquals("Blue", result.image().getStack().getSliceLabel(3));
  }

  @Test
  void threeSixteenBitChannelsKeepTheirDepth() {
    assertEquals(
        16, Macros.command("Grayscale", "", Macros.imagePlus("a", DEEP)).image().getBitDepth());
    for (String macro :
        List.of(
            call("Convert Color", "to=Lab") + call("Convert Color", "from=Lab to=[RGB Stack]"),
            call("Convert Color", "to=[RGB Stack] output=[New image]"),
            call("Adjust HSI", "hue=240") + call("Adjust HSI", "hue=120"))) {
      Macros.Result result = Macros.run(macro, Macros.imagePlus("a", DEEP));
      assertEquals(16, result.image().getBitDepth());
      Reference.assertSamePixels(DEEP, result.pixels().joinChannels(), 0);
    }
  }

  @Test
  void adjustedChannelsKeepTheirLutsAndLabels() {
    ImagePlus image = Macros.imagePlus("a", DEEP);
    image.getStack().setSliceLabel("DAPI", 3);
    image.setDisplayRange(5, 4000);
    ImagePlus result = Macros.command("Adjust HSI", "hue=10 output=[New image]", image).image();
    assertEquals("DAPI", result.getStack().getSliceLabel(3));
    assertEquals(4000, result.getLuts()[0].max);
  }

  @Test
  void clippedPixelsAreCounted() {
    String count = "print(Property.get('Clipped'));";
    String printed =
        Macros.run(call("Convert Color", "from=[Adobe RGB] to=RGB") + count, flat(0x00ff00))
            .printed();
    assertEquals(List.of("flat: clipped 64 pixels out of gamut", "64"), printed.lines().toList());
    String brighter = "makeRectangle(0, 0, 3, 1);" + call("Adjust HSI", "intensity=2");
    assertTrue(Macros.run(brighter, flat(0x900000)).printed().contains("clipped 3 pixels"));
  }

  @Test
  void aPaletteResultIsIndexedColourForTheNextCommand() {
    ImagePlus source = flat(0x3060f0);
    ImagePlus indexed = Macros.command("Palette", "palette=Safe", source).image();
    assertNotSame(source, indexed);
    assertEquals(8, indexed.getBitDepth());
    assertEquals(0x3366ff, indexed.getProcessor().convertToColorProcessor().get(0, 0) & 0xffffff);
    String macro = call("Palette", "palette=Safe") + call("Grayscale", "method=Average");
    assertEquals(136, Macros.run(macro, flat(0x3060f0)).image().getProcessor().get(0, 0));
  }

  @Test
  void aResultInAFileHasItsPaletteLabelsAndCount(@TempDir Path folder) {
    String toFile = " output=File path=[" + folder.resolve("a.tif") + "]";
    ImagePlus indexed = Macros.command("Palette", "palette=Safe" + toFile, flat(0x3060f0)).image();
    assertEquals(0x3366ff, rgb(indexed)[0] & 0xffffff);
    Macros.Result hsi =
        Macros.command("Convert Color", "from=[Adobe RGB] to=HSI" + toFile, flat(0x00ff00));
    assertEquals("Intensity", hsi.image().getStack().getSliceLabel(3));
    assertTrue(hsi.printed().contains("clipped 64 pixels"), hsi.printed());
  }

  @Test
  void aStreamedStackCountsEachPixelOnce(@TempDir Path folder) {
    String macro =
        "newImage('a', 'RGB white', 512, 512, 12); setSlice(12);"
            + call(
                "Convert Color",
                "to=CMY white=100 output=File path=[" + folder.resolve("a.tif") + "]");
    String printed = Macros.run(macro).printed();
    assertTrue(printed.contains("clipped " + 512 * 512 * 12 + " pixels"), printed);
  }

  @Test
  void greysAreDitheredInPlaceWithinTheSelection() {
    ImagePlus gray = Macros.imagePlus("a", TestImages.of(32, 16, PixelType.UINT8, (x, y, z) -> 64));
    Macros.run(
        "makeRectangle(0, 0, 16, 16);"
            + call("Palette", "palette=[Black and white] dither=Ordered"),
        gray);
    gray.deleteRoi();
    int[] histogram = gray.getProcessor().getHistogram();
    assertEquals(List.of(192, 256, 64), List.of(histogram[0], histogram[64], histogram[255]));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 256})
  void anAdaptivePaletteIsCloserThanImageJs(int colors) {
    String open =
        "open('" + Recorder.fixString(SharedData.path("images/ihc.png").toString()) + "');";
    int[] original = rgb(Macros.run(open).image());
    int[] ours =
        rgb(Macros.run(open + call("Palette", "palette=Adaptive colors=" + colors)).image());
    int[] theirs = rgb(Macros.run(open + "run('8-bit Color', 'number=" + colors + "');").image());
    assertEquals(colors, Arrays.stream(ours).distinct().count());
    System.out.printf(
        Locale.ROOT,
        "%d colours: RMS error %.2f, ImageJ %.2f%n",
        colors,
        error(original, ours),
        error(original, theirs));
    assertTrue(error(original, ours) < error(original, theirs));
  }

  @ParameterizedTest
  @CsvSource({
    "Grayscale, '', 8, three channels",
    "Adjust HSI, '', 16, three channels",
    "Convert Color, from=CMYK, 24, CMYK has 4 channels",
    "Convert Color, from=HSI, 24, needs 32-bit channels",
    "Convert Color, to=[RGB Stack] depth=12, 24, 8 or 16",
    "Grayscale, white=0, 24, white must be",
    "Palette, colors=1, 24, colors must be",
    "Palette, palette=Safe output=[New 32-bit], 24, 8-bit"
  })
  void refusalsNameTheirCause(String name, String options, int bits, String cause) {
    assertRefused(cause, call(name, options), IJ.createImage("a", 4, 4, 1, bits));
  }

  private static ImagePlus flat(int color) {
    int[] pixels = new int[64];
    Arrays.fill(pixels, color);
    return new ImagePlus("flat", new ColorProcessor(8, 8, pixels));
  }

  private static int[] rgb(ImagePlus image) {
    return (int[]) image.getProcessor().convertToColorProcessor().getPixels();
  }

  private static double error(int[] a, int[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        sum += Math.pow(((a[i] >> shift) & 0xff) - ((b[i] >> shift) & 0xff), 2);
      }
    }
    return Math.sqrt(sum / (3 * a.length));
  }
}
