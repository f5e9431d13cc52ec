package org.reticle.core.color;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.reticle.core.image.Tile;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class AdjustHsiTest {
  private static final Hyperstack SAMPLE = Colors.sample(2000);

  @Test
  void wholeTurnsChangeNothingAtSixteenBits() {
    Hyperstack image =
        new TestImages.Spec(90, 70, 1, PixelFormat.planar(PixelType.UINT16, 3), 0, 2).create();
    Reference.assertSamePixels(image, new AdjustHsi(-720, 1, 1).applyTo(image), 0);
  }

  @Test
  void aThirdOfATurnPassesEachComponentOn() {
    Reference.check(
        new AdjustHsi(120, 1, 1),
        SAMPLE,
        Border.ZERO,
        1e-3,
        at -> at.component((at.component() + 2) % 3).value());
  }

  @Test
  void saturationScalesTheDistanceFromGreyAndIntensityEverything() {
    Reference.check(
        new AdjustHsi(0, 0.25, 1.5),
        SAMPLE,
        Border.ZERO,
        1e-3,
        at -> {
          double mean = Arrays.stream(Colors.at(SAMPLE, at.x())).sum() / 3;
          return 1.5 * (mean + 0.25 * (at.value() - mean));
        });
    assertArrayEquals(
        new double[] {120, 60, 0},
        Colors.at(new AdjustHsi(0, 50, 1).applyTo(Colors.packed(1, 0x463c32)), 0));
  }

  @Test
  void onlySelectedPixelsCountAsClipped() {
    Region region = Region.of(new Tile(0, 0, 3, 1), new byte[] {1, 0, 1});
    ClipCount count = new ClipCount(region);
    Runner.standard()
        .with(region)
        .apply(new AdjustHsi(0, 1, 2, count), Colors.packed(3, 0x900000, 0x900000, 0x700000));
    assertEquals(1, count.pixels());
  }
}
