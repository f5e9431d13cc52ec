package org.reticle.command.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.reticle.testing.Macros.assertRefused;
import static org.reticle.testing.Macros.call;

import ij.IJ;
import ij.ImagePlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.testing.Macros;
import org.reticle.testing.TestImages;

class FuzzyEdgesCommandTest {
  /** A ramp of 10 steps of 17, which is one width in each case, where zero(d) is 0.6065. */
  @ParameterizedTest
  @CsvSource({
    "UINT8, defuzzify=Singleton width=0.0666667, 155",
    "UINT8, defuzzify=Singleton range=170, 155",
    "UINT16, defuzzify=Singleton, 39749",
    "FLOAT32, defuzzify=Singleton, 0.60653",
    "FLOAT32, '', 0.55255"
  })
  void aSlopeIsGray(PixelType type, String options, double expected) {
    Hyperstack ramp = TestImages.of(11, 3, type, (x, y, z) -> 40 + 17 * x);
    Hyperstack result =
        Macros.command("Fuzzy Edges", options, Macros.imagePlus("a", ramp)).pixels();
    assertEquals(expected, result.plane(Position.FIRST).get(5, 1), 1e-4);
  }

  @Test
  void eachChannelHasItsOwnRangeAndAFlatOneIsWhite() {
    ImagePlus image = IJ.createHyperStack("a", 3, 3, 3, 1, 1, 32);
    image.getStack().getProcessor(1).setf(1, 1, 0.001f);
    image.getStack().getProcessor(2).setf(1, 1, 1000);
    Macros.command("Fuzzy Edges", "", image);
    assertEquals(0.25, image.getStack().getProcessor(1).getf(1, 1), 1e-6);
    assertEquals(0.25, image.getStack().getProcessor(2).getf(1, 1), 1e-6);
    assertEquals(0.75, image.getStack().getProcessor(3).getf(1, 1), 1e-6);
    assertRefused("width must be", call("Fuzzy Edges", "width=0"), image);
  }
}
