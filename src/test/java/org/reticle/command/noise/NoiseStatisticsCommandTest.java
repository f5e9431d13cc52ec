package org.reticle.command.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.call;

import ij.IJ;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.process.ImageStatistics;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reticle.testing.Macros;

class NoiseStatisticsCommandTest {
  private static final String PATCH =
      "newImage('patch', '8-bit black', 120, 120, 1); run('Set...', 'value=40');"
          + call("Add Noise", "model=Rayleigh a=0 b=400 seed=1")
          + "makeOval(-10, 5, 120, 110);";

  @Test
  void momentsEqualImageJsAndTheBestModelComesFirst() {
    Macros.Result result = Macros.run(PATCH + call("Noise Statistics", ""));
    ImageStatistics peer = result.image().getStatistics(Measurements.ALL_STATS);
    ResultsTable table = result.table();
    assertEquals(6, table.size());
    assertEquals(peer.pixelCount, table.getValue("N", 0));
    assertEquals(peer.mean, table.getValue("Mean", 0), 1e-9);
    assertEquals(peer.stdDev, table.getValue("StdDev", 5), 1e-9);
    assertEquals(peer.stdDev * peer.stdDev, table.getValue("Variance", 0), 1e-9);
    assertEquals(peer.skewness, table.getValue("Skewness", 0), 1e-6);
    assertEquals(peer.kurtosis, table.getValue("Kurtosis", 0), 1e-6);
    assertEquals("Rayleigh", table.getStringValue("Model", 0));
    assertEquals(40, table.getValue("a", 0), 0.5);
    assertEquals(400, table.getValue("b", 0), 20);
    assertEquals("", result.printed());
  }

  @Test
  void thePlotCanBeSaved(@TempDir Path folder) {
    String file = folder.resolve("plot.png").toString().replace('\\', '/');
    Macros.run(PATCH + call("Noise Statistics", "plot") + "saveAs('png', '" + file + "');");
    assertTrue(IJ.openImage(file).getWidth() > 600);
  }

  @Test
  void warnsInTheTableAndTheLog() {
    Macros.Result result =
        Macros.run("newImage('ramp', '8-bit ramp', 30, 30, 1);" + call("Noise Statistics", ""));
    assertEquals("clipped; tiny; not flat", result.table().getStringValue("Warning", 0));
    assertTrue(result.printed().contains("is not flat"), result.printed());
  }
}
