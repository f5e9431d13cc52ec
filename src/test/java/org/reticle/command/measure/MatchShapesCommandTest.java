package org.reticle.command.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reticle.core.measure.Kimia;
import org.reticle.testing.Macros;

class MatchShapesCommandTest {
  /** A disc, a bar and a square; then, larger and in another order, a bar and a disc. */
  private static final String TWO_IMAGES =
      """
      newImage("known", "8-bit black", 100, 40, 1);
      setColor(255);
      fillOval(2, 2, 20, 20); fillRect(30, 4, 30, 6); fillRect(70, 6, 15, 15);
      newImage("new", "8-bit black", 100, 70, 1);
      setColor(90);
      fillRect(5, 2, 11, 60); fillOval(40, 10, 31, 31);
      """;

  @ParameterizedTest
  @ValueSource(strings = {"", "features=Hu", "features=Extended mirror", "distance=Euclidean"})
  void ranksTheReferences(String options) {
    ResultsTable rows =
        Macros.run(TWO_IMAGES + call("Match Shapes", "reference=known top=5 " + options)).table();
    assertArrayEquals(new double[] {1, 1, 1, 2, 2, 2}, rows.getColumn("Region"));
    assertArrayEquals(new double[] {1, 2, 3, 1, 2, 3}, rows.getColumn("Rank"));
    assertEquals(List.of(2.0, 1.0), List.of(rows.getValue("Match", 0), rows.getValue("Match", 3)));
    assertTrue(rows.getValue("Distance", 3) < rows.getValue("Distance", 4));
  }

  @Test
  void weightsCountButNotTheBrightness() {
    String match = call("Match Shapes", "reference=known weighted");
    double[] plain =
        Macros.run(TWO_IMAGES + call("Match Shapes", "reference=known"))
            .table()
            .getColumn("Distance");
    assertArrayEquals(plain, Macros.run(TWO_IMAGES + match).table().getColumn("Distance"), 1e-9);
    String shaded = TWO_IMAGES + "setColor(250); fillRect(5, 2, 11, 20);" + match;
    assertTrue(Macros.run(shaded).table().getValue("Distance", 0) > plain[0] + 0.1);
  }

  @Test
  void aSelectionIsMatchedWithTheReferencesComponentsOrItsSelection() {
    String select = TWO_IMAGES + "makeRectangle(0, 0, 8, 8);";
    String match = call("Match Shapes", "regions=Selection reference=known");
    assertArrayEquals(new double[] {3}, Macros.run(select + match).table().getColumn("Match"));
    String both = select + "selectImage('known'); makeOval(0, 0, 9, 9); selectImage('new');";
    assertArrayEquals(new double[] {1}, Macros.run(both + match).table().getColumn("Match"));
  }

  @Test
  void aSelectionToCompareWithDoesNotLimitTheSearch() {
    String disc = TWO_IMAGES + "makeOval(0, 0, 20, 20);";
    Macros.Result sought =
        Macros.run(
            disc + call("Match Shapes", "regions=Selection referenceregions=Components top=9"));
    assertArrayEquals(new double[] {2, 1}, sought.table().getColumn("Match"));
    assertEquals(2, sought.image().getOverlay().size());
    ResultsTable rows =
        Macros.run(disc + call("Match Shapes", "referenceregions=Selection")).table();
    assertArrayEquals(new double[] {1, 2}, rows.getColumn("Region"));
  }

  @Test
  void aRegionMatchesItselfOnlyInANamedReference() {
    assertArrayEquals(
        new double[] {2, 1},
        Macros.run(TWO_IMAGES + call("Match Shapes", "")).table().getColumn("Match"));
    ResultsTable rows = Macros.run(TWO_IMAGES + call("Match Shapes", "reference=new")).table();
    assertArrayEquals(new double[] {1, 2}, rows.getColumn("Match"));
    assertArrayEquals(new double[] {0, 0}, rows.getColumn("Distance"));
  }

  @Test
  void aStackOfKimia216FindsItsClasses() {
    List<Kimia> shapes = Kimia.set216();
    ImagePlus stack = IJ.createImage("kimia", "8-bit black", 200, 200, shapes.size());
    for (int i = 0; i < shapes.size(); i++) {
      ImagePlus mask = Macros.imagePlus("", shapes.get(i).mask());
      assertTrue(Math.max(mask.getWidth(), mask.getHeight()) <= 200);
      stack.getStack().getProcessor(i + 1).insert(mask.getProcessor(), 0, 0);
    }
    double[] slices =
        Macros.command("Match Shapes", "regions=Labels", stack).table().getColumn("MatchSlice");
    long right =
        IntStream.range(0, shapes.size())
            .filter(i -> shapes.get(i).kind().equals(shapes.get((int) slices[i] - 1).kind()))
            .count();
    assertTrue(right >= 0.85 * shapes.size(), right + " right");
  }

  @Test
  void refusesAReferenceWithoutRegions() {
    ImagePlus white = IJ.createImage("white", "8-bit white", 5, 5, 1);
    ImagePlus empty = IJ.createImage("empty", "8-bit black", 5, 5, 1);
    assertRefused("no region to match", call("Match Shapes", "reference=empty"), empty, white);
    assertRefused("no other to match", call("Match Shapes", ""), white);
    assertRefused("no open image", call("Match Shapes", "reference=gone"), white);
    assertRefused("top must be", call("Match Shapes", "top=0"), white);
    assertNull(white.getOverlay());
  }

  @Test
  void theExampleRanksTheChosenShapesPosesFirst() throws IOException {
    ResultsTable rows = Macros.run(Files.readString(Path.of("macros/rank-by-shape.ijm"))).table();
    double[] distances = rows.getColumn("Distance");
    assertEquals(16, distances.length);
    assertEquals(0, distances[0], 1e-9);
    assertTrue(distances[4] > 3 * distances[3], () -> distances[3] + " and " + distances[4]);
  }
}
