package org.reticle.core.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.plugin.filter.RankFilters;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowTest {
  private static final class ImageJKernel extends RankFilters {
    int[] lineRadii(double radius) {
      return makeLineRadii(radius);
    }
  }

  @Test
  void diskIsImageJsKernel() {
    for (double radius = 0; radius <= 300; radius += radius < 10 ? 0.125 : 0.5) {
      int[] lines = new ImageJKernel().lineRadii(radius);
      assertEquals(
          IntStream.range(0, lines.length / 2 - 1).mapToObj(i -> lines[2 * i + 1]).toList(),
          Window.disk(radius).runs().stream().map(Window.Run::halfWidth).toList(),
          "radius " + radius);
    }
  }

  @Test
  void sizesOfOblongAndSolidWindows() {
    assertEquals(7, Window.of(Window.Shape.DISK, 1, 1, 1).size());
    assertEquals(33, Window.of(Window.Shape.DISK, 2, 2, 2).size());
    assertEquals(new Halo(3, 0, 0), Window.of(Window.Shape.DISK, 3, 0, 0).halo());
    assertEquals(5 * 3 * 7, Window.of(Window.Shape.SQUARE, 2, 1, 3).size());
  }

  @Test
  void refusesRadiiOutOfRange() {
    assertEquals(
        "radius must be from 0 to 1000, but is -1",
        assertThrows(RefusalException.class, () -> Window.square(-1)).getMessage());
    assertThrows(RefusalException.class, () -> Window.disk(Double.NaN));
    assertThrows(RefusalException.class, () -> Window.of(Window.Shape.SQUARE, 999, 999, 999));
  }
}
