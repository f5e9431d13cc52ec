package org.reticle.command.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.call;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;

class SampleImageCommandTest {
  @ParameterizedTest
  @CsvSource({
    "Cells,16,512,1,0.25",
    "Cells hyperstack,16,256,84,0.25",
    "Phantom,8,512,1,1",
    "Shapes,8,512,1,1",
    "Color chart,24,512,1,1"
  })
  void makesEachKind(String kind, int depth, int width, int planes, double pixelWidth) {
    ImagePlus image = Macros.command("Sample Image", "kind=[" + kind + "]").image();
    assertEquals(kind, image.getTitle());
    assertEquals(depth, image.getBitDepth());
    assertEquals(width, image.getWidth());
    assertEquals(planes, image.getStackSize());
    assertEquals(pixelWidth, image.getCalibration().pixelWidth);
  }

  @Test
  void noisyCellsDifferFromTheirCleanTwinByTheStatedNoise() {
    Macros.Result clean = Macros.command("Sample Image", "noise=false seed=3");
    double mean = clean.image().getRawStatistics().mean;
    ResultsTable table =
        Macros.run(
                call("Sample Image", "seed=3") + call("Compare", "reference=clean"),
                Macros.imagePlus("clean", clean.pixels()))
            .table();
    assertEquals(20 * mean + 15 * 15, table.getValue("MSE", 0), 0.02 * 20 * mean);
  }

  @Test
  void theSeedFixesThePicture() {
    assertArrayEquals(cells(5), cells(5));
    assertFalse(Arrays.equals(cells(5), cells(6)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aThresholdSeparatesTheNuclei(int seed) {
    ResultsTable nuclei =
        particles(
            call("Sample Image", "seed=" + seed)
                + call("Gaussian", "sigma=1.5")
                + "setAutoThreshold('Otsu dark');");
    assertTrue(nuclei.size() >= 12, "nuclei: " + nuclei.size());
    for (double area : nuclei.getColumn("Area")) {
      assertTrue(area > 55 && area < 120, "area: " + area);
    }
  }

  @Test
  void shapesAreSixteenSeparateObjects() {
    assertEquals(
        16, particles(call("Sample Image", "kind=Shapes") + "setThreshold(255, 255);").size());
  }

  private static ResultsTable particles(String setUp) {
    return Macros.run(setUp + "run('Analyze Particles...', 'size=10-Infinity display');").table();
  }

  private static float[] cells(int seed) {
    return Macros.command("Sample Image", "seed=" + seed).pixels().plane(Position.FIRST).toFloats();
  }
}
