package org.reticle.sweep;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.process.ImageConverter;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

/** The images that every command must face. */
enum Subject {
  BYTES,
  SHORTS,
  SIGNED_SHORTS,
  WILD_FLOATS,
  ALL_NAN,
  RGB,
  INDEXED,
  INVERTED_LUT,
  ONE_PIXEL,
  ONE_COLUMN,
  ONE_ROW,
  CONSTANT,
  BLACK,
  HYPERSTACK,
  VIRTUAL_STACK,
  OVAL_OVER_THE_EDGE,
  LINE_ROI,
  LOCKED;

  private static final int WIDTH = 37;
  private static final int HEIGHT = 26;

  ImagePlus create(String title, Path folder) {
    ImagePlus image = Macros.imagePlus(title, TestImages.of(layout(), formula()));
    ImageProcessor plane = image.getProcessor();
    switch (this) {
      case WILD_FLOATS -> {
        plane.setf(3, 3, Float.NaN);
        plane.setf(0, 0, Float.NaN);
        plane.setf(20, 5, Float.POSITIVE_INFINITY);
        plane.setf(9, 20, Float.NEGATIVE_INFINITY);
      }
      case INDEXED -> new ImageConverter(image).convertRGBtoIndexedColor(16);
      case INVERTED_LUT -> plane.invertLut();
      case HYPERSTACK -> {
        image.getCalibration().setUnit("micron");
        image.getCalibration().pixelWidth = 0.2;
        image.getCalibration().pixelHeight = 0.3;
        image.getCalibration().pixelDepth = 1.5;
        image.setPosition(2, 2, 2);
      }
      case VIRTUAL_STACK -> {
        String file = folder.resolve(title + ".tif").toString();
        IJ.saveAsTiff(image, file);
        ImagePlus virtual = IJ.openVirtual(file);
        virtual.setTitle(title);
        return virtual;
      }
      case OVAL_OVER_THE_EDGE -> image.setRoi(new OvalRoi(-8, 6, 30, 30));
      case LINE_ROI -> image.setRoi(new Line(2, 3, 30, 20));
      case LOCKED -> CompletableFuture.runAsync(image::lock).join();
      default -> {}
    }
    return image;
  }

  private Layout layout() {
    Layout shorts = Layout.of(WIDTH, HEIGHT, PixelType.UINT16);
    return switch (this) {
      case BYTES, INVERTED_LUT -> shorts.withType(PixelType.UINT8);
      case SIGNED_SHORTS -> shorts.withType(PixelType.INT16);
      case WILD_FLOATS, ALL_NAN -> shorts.withType(PixelType.FLOAT32);
      case RGB, INDEXED -> shorts.withFormat(PixelFormat.RGB);
      case ONE_PIXEL -> shorts.withSize(1, 1);
      case ONE_COLUMN -> shorts.withSize(1, HEIGHT);
      case ONE_ROW -> shorts.withSize(WIDTH, 1);
      case HYPERSTACK -> shorts.withPlanes(3, 2, 2);
      case VIRTUAL_STACK -> shorts.withPlanes(1, 3, 1);
      default -> shorts;
    };
  }

  /** A noisy blob on a noisy ground. */
  private TestImages.Formula formula() {
    Random random = new Random(1);
    double ground = this == SIGNED_SHORTS || this == WILD_FLOATS ? -60 : 20;
    return switch (this) {
      case CONSTANT -> (x, y, z) -> 100;
      case BLACK -> (x, y, z) -> 0;
      case ALL_NAN -> (x, y, z) -> Double.NaN;
      default ->
          (x, y, z) ->
              ground
                  + (Math.hypot(x - 15, 2 * (y - 12)) < 11 ? 150 : 0)
                  + 12 * random.nextGaussian();
    };
  }
}
