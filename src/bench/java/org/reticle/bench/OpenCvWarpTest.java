package org.reticle.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.reticle.core.geometry.Mapping;
import org.reticle.core.geometry.Point;
import org.reticle.testing.Macros;

/**
 * OpenCV rounds positions to 1/32 pixel, its cubic has a = −¾ and its Lanczos four lobes, and it
 * does not anti-alias a warp. So the images are smooth, and the tolerances are OpenCV's own errors.
 */
class OpenCvWarpTest {
  private static final int WIDTH = 200;
  private static final int HEIGHT = 150;

  /** OpenCV blends the fill into pixels this close to the source's edge. */
  private static final int MARGIN = 4;

  private static final Mapping[] MAPPINGS = {
    Mapping.rotation(31, new Point(80, 70)),
    Mapping.scaling(1.7, 1.3, new Point(20, 30)),
    Mapping.of(new double[][] {{0.91, 0.23, -7.3}, {-0.11, 1.19, 4.6}}),
    Mapping.of(new double[][] {{1.2, 0.1, -5}, {0.05, 1.1, 3}, {1.1e-3, 7e-4, 1}})
  };

  @Test
  void agreesWithWarpPerspective() {
    compare("Bilinear", Imgproc.INTER_LINEAR, 0.003);
    compare("Bicubic", Imgproc.INTER_CUBIC, 0.01);
    compare("Lanczos", Imgproc.INTER_LANCZOS4, 0.01);
  }

  @Test
  void picksThePixelsThatOpenCvPicks() {
    assertEquals(0, largestDifference(MAPPINGS[0], "Nearest", Imgproc.INTER_NEAREST));
    assertEquals(0, largestDifference(MAPPINGS[3], "Nearest", Imgproc.INTER_NEAREST));
  }

  @Test
  void averagesAsResizeByAreaDoes() {
    Random random = new Random(1);
    FloatProcessor noise = new FloatProcessor(WIDTH, HEIGHT);
    for (int i = 0; i < noise.getPixelCount(); i++) {
      noise.setf(i, random.nextFloat());
    }
    Mat source = Trials.toMat(noise);
    Mat theirs = new Mat();
    Imgproc.resize(source, theirs, new Size(40, 30), 0, 0, Imgproc.INTER_AREA);
    ImagePlus ours = Macros.command("Resample", "factor=5", new ImagePlus("a", noise)).image();
    for (int i = 0; i < 40 * 30; i++) {
      assertEquals(theirs.get(i / 40, i % 40)[0], ours.getProcessor().getf(i), 1e-6);
    }
  }

  private static void compare(String interpolation, int flag, double tolerance) {
    double largest = 0;
    for (Mapping mapping : MAPPINGS) {
      largest = Math.max(largest, largestDifference(mapping, interpolation, flag));
    }
    System.out.printf(Locale.ROOT, "%s: within %.4f of the range%n", interpolation, largest);
    assertTrue(largest <= tolerance, interpolation + " differs by " + largest);
  }

  private static double largestDifference(Mapping mapping, String interpolation, int flag) {
    FloatProcessor waves = new FloatProcessor(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        waves.setf(x, y, (float) (0.5 + 0.5 * Math.sin(x / 4.0) * Math.cos(y / 5.0)));
      }
    }
    Mat source = Trials.toMat(waves);
    Mat matrix = new Mat(3, 3, CvType.CV_64F);
    for (int row = 0; row < 3; row++) {
      matrix.put(row, 0, mapping.matrix()[row]);
    }
    Mat theirs = new Mat();
    Imgproc.warpPerspective(source, theirs, matrix, source.size(), flag);
    String options = "antialias=false interpolation=" + interpolation + " matrix=" + mapping;
    ImagePlus ours = Macros.command("Transform", options, new ImagePlus("a", waves)).image();
    double largest = 0;
    int compared = 0;
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        Point place = mapping.inverse().apply(new Point(x, y));
        if (Math.min(place.x(), place.y()) >= MARGIN
            && place.x() < WIDTH - 1 - MARGIN
            && place.y() < HEIGHT - 1 - MARGIN) {
          double difference = theirs.get(y, x)[0] - ours.getProcessor().getf(x, y);
          largest = Math.max(largest, Math.abs(difference));
          compared++;
        }
      }
    }
    assertTrue(compared > WIDTH * HEIGHT / 2, "only " + compared + " pixels compared");
    return largest;
  }
}
