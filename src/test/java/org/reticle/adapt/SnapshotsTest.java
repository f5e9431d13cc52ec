package org.reticle.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reticle.testing.Macros;

class SnapshotsTest {
  private static final String INVERT = Macros.call("Logic", "operation=NOT");

  private final ImageProcessor first = noise(1);
  private final ImageProcessor second = noise(2);

  @Test
  void aClosedImageHandsItsSnapshotOnAndUndoStillWorks() {
    run(
        "selectImage('first');"
            + INVERT
            + "close(); selectImage('second');"
            + INVERT
            + "run('Undo');");
    assertNull(first.getSnapshotPixels());
    assertArrayEquals((byte[]) noise(2).getPixels(), (byte[]) second.getPixels());
  }

  @Test
  void anOpenImageKeepsItsSnapshot() {
    run("selectImage('first');" + INVERT + "selectImage('second');" + INVERT);
    assertArrayEquals((byte[]) noise(1).getPixels(), (byte[]) first.getSnapshotPixels());
    assertEquals(255 - noise(2).get(0), second.get(0));
  }

  private void run(String macro) {
    Macros.run(macro, new ImagePlus("first", first), new ImagePlus("second", second));
  }

  /** Large enough to be copied in parts. */
  private static ImageProcessor noise(int seed) {
    ByteProcessor plane = new ByteProcessor(1001, 777);
    new Random(seed).nextBytes((byte[]) plane.getPixels());
    return plane;
  }
}
