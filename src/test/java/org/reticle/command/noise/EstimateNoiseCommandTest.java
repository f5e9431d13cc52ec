package org.reticle.command.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reticle.testing.Macros;

class EstimateNoiseCommandTest {
  @Test
  void measuresPhotonNoiseAndSavesItsPlot(@TempDir Path folder) {
    String file = folder.resolve("plot.png").toString().replace('\\', '/');
    Macros.Result result =
        Macros.run(
            Macros.call("Sample Image", "kind=Cells seed=1")
                + Macros.call("Estimate Noise", "plot")
                + "print(getTitle()); saveAs('PNG', '"
                + file
                + "');");
    ResultsTable table = result.table();
    assertEquals(20, table.getValue("Gain", 0), 1);
    double variance =
        table.getValue("Gain", 0) * table.getValue("Mean", 0) + table.getValue("Intercept", 0);
    assertEquals(Math.sqrt(variance), table.getValue("Sigma", 0), 1e-6);
    assertEquals(0, table.getValue("Impulse", 0), 1e-4);
    assertEquals(0, table.getValue("CorrelationX", 0));
    assertTrue(result.printed().startsWith("Noise of "), result.printed());
    assertTrue(IJ.openImage(file).getWidth() > 600);
  }

  @Test
  void hasARowForEachComponentOfAColor() {
    ResultsTable table =
        Macros.run(
                Macros.call("Sample Image", "kind=[Color chart] noise=false")
                    + Macros.call("Add Noise", "model=Gaussian a=0 b=12 seed=1")
                    + Macros.call("Estimate Noise", ""))
            .table();
    assertEquals(3, table.size());
    assertEquals("Blue", table.getStringValue("Component", 2));
    for (int row = 0; row < 3; row++) {
      assertEquals(12, table.getValue("Sigma", row), 0.6);
      assertEquals(0, table.getValue("Gain", row));
      assertTrue(table.getValue("Clipped", row) > 0.01);
    }
  }

  @Test
  void refusesAnImageThatHoldsNoBlock() {
    Macros.assertRefused(
        "too few pixels",
        "newImage('a', '8-bit ramp', 5, 5, 1);" + Macros.call("Estimate Noise", ""));
  }
}
