package org.reticle.command.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;
import static org.reticle.testing.Macros.command;

import ij.ImagePlus;
import ij.gui.Line;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class GeometryCommandsTest {
  @Test
  void movesWholePixelsAsImageJDoes() {
    Map<String, String> peers =
        Map.of(
            call("Translate", "dx=3 dy=-2 interpolation=Lanczos"),
            "run('Translate...', 'x=3 y=-2 interpolation=None');",
            call("Rotate", "angle=90 canvas=Fit interpolation=Bicubic"),
            "run('Rotate 90 Degrees Right');",
            call("Rotate", "angle=-90 canvas=Fit"),
            "run('Rotate 90 Degrees Left');",
            call("Reflect", "axis=X"),
            "run('Flip Vertically');",
            call("Reflect", "axis=Y"),
            "run('Flip Horizontally');",
            call("Resample", "factor=3 method=Average"),
            "run('Bin...', 'x=3 y=3 bin=Average');");
    for (PixelFormat format : List.of(PixelFormat.gray(PixelType.UINT16), PixelFormat.RGB)) {
      Hyperstack image = new TestImages.Spec(31, 20, 1, format, 0, 2).create();
      peers.forEach(
          (ours, theirs) ->
              Reference.assertSamePixels(
                  Macros.run(theirs, Macros.imagePlus("a", image)).pixels(),
                  Macros.run(ours, Macros.imagePlus("a", image)).pixels(),
                  0));
    }
  }

  @Test
  void rotatesAsImageJDoesAwayFromTheEdge() {
    Hyperstack noise =
        new TestImages.Spec(60, 50, 1, PixelFormat.gray(PixelType.FLOAT32), 0, 2).create();
    for (String interpolation : List.of("Bilinear", "Bicubic")) {
      String options = "angle=33 interpolation=" + interpolation;
      String crop = "makeRectangle(16, 11, 28, 28); run('Crop');";
      Reference.assertSamePixels(
          Macros.run("run('Rotate... ', '" + options + "');" + crop, Macros.imagePlus("a", noise))
              .pixels(),
          Macros.run(call("Rotate", options) + crop, Macros.imagePlus("a", noise)).pixels(),
          2e-3);
    }
  }

  @Test
  void translatesOntoAGrownCanvasAndFills() {
    assertPixels("Translate", "dx=-1 canvas=Fit fill=9", 1, 2, 3, 9, 4, 5, 6, 9);
    assertPixels("Translate", "dx=0.75 fill=NaN", Float.NaN, 1.25f, 2.25f, Float.NaN, 4.25f, 5.25f);
    ImagePlus signed = Macros.imagePlus("a", TestImages.of(2, 1, PixelType.INT16, (x, y, z) -> -7));
    assertArrayEquals(
        new float[] {-3, -7}, floats(command("Translate", "dx=1 fill=-3", signed).pixels()));
    assertRefused("needs a 32-bit result", call("Translate", "dx=1 fill=NaN"), signed);
    assertRefused("fill must be one number", call("Translate", "fill=1,5"), signed);
  }

  @Test
  void keepsQuarterTurnsExactOnTheSameCanvas() {
    assertPixels("Rotate", "angle=90", 0, 5, 2, 0, 6, 3);
    assertPixels("Rotate", "angle=90 cx=1 cy=0", 5, 2, 0, 6, 3, 0);
  }

  @Test
  void reflectsAboutAnyLine() {
    assertPixels("Reflect", "axis=Y cx=0.5", 2, 1, 0, 5, 4, 0);
    assertPixels("Reflect", "axis=Line angle=45 canvas=Fit", 1, 4, 2, 5, 3, 6);
    ImagePlus image = small();
    image.setRoi(new Line(0, 0, 1, 1));
    assertArrayEquals(
        new float[] {1, 4, 0, 2, 5, 0}, floats(command("Reflect", "axis=Line", image).pixels()));
    assertRefused("straight line selection", call("Reflect", "axis=Line"), small());
  }

  @Test
  void resamples() {
    assertPixels("Resample", "factor=2 method=Pick", 1);
    assertPixels("Resample", "factor=2 method=Replicate canvas=Same", 1, 1, 2, 1, 1, 2);
    assertPixels("Resample", "factor=2 canvas=Same fill=8", 3, 8, 8, 8, 8, 8);
  }

  @Test
  void appliesAMatrixOrItsInverse() {
    assertPixels("Transform", "matrix=[1,0,1; 0,1,0]", 0, 1, 2, 0, 4, 5);
    assertPixels("Transform", "matrix=[2 0 2\n0 2 0\n0 0 2] invert", 2, 3, 0, 5, 6, 0);
    assertRefused("singular", call("Transform", "matrix=[1,2,0; 2,4,0]"), small());
    assertRefused("horizon", call("Transform", "matrix=[1,0,0;0,1,0;-1,0,1] canvas=Fit"), small());
    assertRefused("too large", call("Scale", "sx=1e5"), small());
    assertRefused("row 2, column 3", call("Transform", "matrix=[1,0,0; 0,1]"), small());
  }

  @Test
  void keepsLabelsWithNearest() {
    Hyperstack labels = TestImages.of(40, 40, PixelType.UINT16, (x, y, z) -> (x + y) % 3 * 1000);
    for (String matrix : List.of("0.3,0,0; 0,0.4,0", "1.3,0.4,0; 0.2,0.7,1; 0.01,0,1")) {
      String options = "interpolation=Nearest canvas=Fit matrix=[" + matrix + "]";
      float[] values =
          floats(command("Transform", options, Macros.imagePlus("a", labels)).pixels());
      for (float value : values) {
        assertTrue(value == 0 || value == 1000 || value == 2000, "found " + value);
      }
    }
  }

  @Test
  void letsTheCalibrationFollow() {
    ImagePlus source = calibrated();
    ImagePlus scaled = command("Scale", "sx=2 sy=0.5", source).image();
    assertArrayEquals(new int[] {16, 3, 2, 2, 1}, scaled.getDimensions());
    assertCalibration(scaled, 0.1, 1, 6, 1);
    assertCalibration(source, 0.2, 0.5, 3, 2);
    assertCalibration(command("Rotate", "angle=90 canvas=Fit", source).image(), 0.5, 0.2, 4, 3);
    assertCalibration(command("Resample", "factor=2", source).image(), 0.4, 1, 1.5, 1);
    assertSame(source, command("Translate", "dx=1 scope=[Current plane]", source).image());
    assertCalibration(source, 0.2, 0.5, 3, 2);
    assertCalibration(command("Translate", "dx=1", source).image(), 0.2, 0.5, 4, 2);
    assertCalibration(command("Scale", "sx=2", small()).image(), 1, 1, 0, 0);
  }

  @Test
  void changesOnlyTheSelection() {
    ImagePlus image = small();
    image.setRoi(1, 0, 2, 1);
    assertArrayEquals(
        new float[] {1, 2, 1, 4, 5, 6}, floats(command("Reflect", "axis=Y", image).pixels()));
  }

  private static ImagePlus small() {
    return new ImagePlus("small", new FloatProcessor(3, 2, new float[] {1, 2, 3, 4, 5, 6}));
  }

  private static ImagePlus calibrated() {
    Layout layout = Layout.of(8, 6, PixelType.UINT16).withPlanes(2, 2, 1);
    ImagePlus image = Macros.imagePlus("calibrated", Hyperstack.create(layout));
    Calibration calibration = image.getCalibration();
    calibration.setUnit("um");
    calibration.pixelWidth = 0.2;
    calibration.pixelHeight = 0.5;
    calibration.xOrigin = 3;
    calibration.yOrigin = 2;
    return image;
  }

  private static void assertCalibration(ImagePlus image, double... expected) {
    Calibration c = image.getCalibration();
    assertArrayEquals(
        expected, new double[] {c.pixelWidth, c.pixelHeight, c.xOrigin, c.yOrigin}, 1e-12);
    assertEquals(1, c.pixelDepth);
  }

  private static void assertPixels(String name, String options, float... expected) {
    assertArrayEquals(expected, floats(command(name, options, small()).pixels()), options);
  }

  private static float[] floats(Hyperstack image) {
    return image.plane(Position.FIRST).toFloats();
  }
}
