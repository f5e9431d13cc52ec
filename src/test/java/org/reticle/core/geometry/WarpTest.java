package org.reticle.core.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Runner;
import org.reticle.core.image.VoxelSize;
import org.reticle.testing.Reference;
import org.reticle.testing.TestImages;

class WarpTest {
  enum Kind {
    SHIFT,
    SCALE,
    TURN,
    TURN_AND_SHRINK,
    AFFINE,
    HOMOGRAPHY
  }

  @Provide
  Arbitrary<TestImages.Spec> images() {
    return TestImages.specs(16, 2);
  }

  @Property(seed = "1", tries = 400)
  void followsTheDefinition(
      @ForAll("images") TestImages.Spec spec,
      @ForAll Kind kind,
      @ForAll Interpolation interpolation,
      @ForAll boolean antialias,
      @ForAll long seed) {
    Hyperstack image = spec.create();
    Layout layout = image.layout();
    Random random = new Random(seed);
    Mapping mapping = mapping(kind, Point.centreOf(layout), random);
    Canvas canvas =
        kind == Kind.HOMOGRAPHY || random.nextBoolean()
            ? Canvas.same(layout)
            : Canvas.fit(layout, mapping);
    check(new Warp(mapping, canvas, interpolation, 7, antialias), image);
  }

  @Test
  void followsTheDefinitionAcrossBlocks() {
    Random random = new Random(1);
    Hyperstack image = TestImages.of(24, 20, PixelType.UINT16, (x, y, z) -> random.nextInt(65_536));
    // Enlarged at the left and shrunk at the right, so that blocks take both ways.
    Mapping perspective = Mapping.of(new double[][] {{160, 3, 0}, {8, 9, 1}, {0.55, 0.001, 1}});
    Canvas canvas = new Canvas(Point.ZERO, 290, 70);
    check(new Warp(perspective, canvas, Interpolation.BICUBIC), image);
  }

  @Test
  void readsAllThatABlockNeedsAtAnyAngle() {
    Hyperstack ramp = TestImages.of(300, 200, PixelType.FLOAT32, (x, y, z) -> x + 3 * y);
    Mapping tilt = Mapping.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {4e-4, -3e-4, 1}});
    for (double angle : new double[] {0.1, 0.5, 3, 45, 89.3, 91, 160, 180.3, 250}) {
      Mapping turn = Mapping.rotation(angle, new Point(150, 100));
      for (Mapping mapping : List.of(turn, turn.andThen(tilt))) {
        for (Interpolation way : List.of(Interpolation.BILINEAR, Interpolation.BICUBIC)) {
          Warp warp = new Warp(mapping, Canvas.same(ramp.layout()), way, 0, false);
          Reference.assertPixels(
              warp.applyTo(ramp),
              1e-3,
              pixel -> {
                Point at = mapping.inverse().apply(new Point(pixel.x(), pixel.y()));
                boolean inner = at.x() >= 1 && at.x() <= 298 && at.y() >= 1 && at.y() <= 198;
                return inner ? at.x() + 3 * at.y() : pixel.value();
              });
        }
      }
    }
  }

  @Test
  void doesNotDependOnTheThreadCount() {
    Random random = new Random(1);
    Hyperstack image = TestImages.of(600, 300, PixelType.FLOAT32, (x, y, z) -> random.nextFloat());
    for (Interpolation interpolation : List.of(Interpolation.NEAREST, Interpolation.BICUBIC)) {
      for (Kind kind : List.of(Kind.SCALE, Kind.TURN)) {
        Mapping mapping = mapping(kind, Point.centreOf(image.layout()), random);
        Warp warp = new Warp(mapping, Canvas.same(image.layout()), interpolation);
        Runner runner = Runner.standard();
        assertArrayEquals(
            first(runner.with(Job.standard().withThreads(1)).apply(warp, image)).toFloats(),
            first(runner.with(Job.standard().withThreads(7)).apply(warp, image)).toFloats());
      }
    }
  }

  @Property(seed = "1", tries = 100)
  void copiesWholePixelMovesExactly(
      @ForAll("images") TestImages.Spec spec,
      @ForAll Interpolation interpolation,
      @ForAll @IntRange(min = -4, max = 4) int quarters,
      @ForAll boolean flip) {
    Hyperstack image = spec.create();
    Layout layout = image.layout();
    Mapping mapping =
        Mapping.rotation(90.0 * quarters, new Point(0.3, 7))
            .andThen(flip ? Mapping.reflection(45, Point.ZERO) : Mapping.translation(3, -2));
    Canvas canvas = Canvas.fit(layout, mapping);
    assertEquals(layout.width() * layout.height(), canvas.width() * canvas.height());
    Reference.check(
        new Warp(mapping, canvas, interpolation, 7, true),
        image,
        Border.ZERO,
        0,
        new PlainWarp(new Warp(mapping, canvas, Interpolation.NEAREST)));
  }

  @Test
  void turnsClockwise() {
    Hyperstack image = Hyperstack.of(Plane.wrap(new float[] {1, 2, 3, 4, 5, 6}, 0, 3, 2));
    assertArrayEquals(
        new float[] {4, 1, 5, 2, 6, 3},
        first(fitted(Mapping.rotation(90, Point.ZERO), image, Interpolation.LANCZOS)).toFloats());
  }

  @Test
  void shrinksWithoutAliasing() {
    Hyperstack stripes =
        TestImages.of(200, 200, PixelType.FLOAT32, (x, y, z) -> Math.sin(2 * Math.PI * 0.4 * x));
    Mapping shrink = Mapping.scaling(0.27, 0.27, Point.ZERO);
    for (Mapping mapping : List.of(shrink, shrink.andThen(Mapping.rotation(20, Point.ZERO)))) {
      assertTrue(swingAtCentre(fitted(mapping, stripes, Interpolation.NEAREST)) > 0.9);
      assertEquals(0, swingAtCentre(fitted(mapping, stripes, Interpolation.BILINEAR)), 0.06);
      assertEquals(0, swingAtCentre(fitted(mapping, stripes, Interpolation.BICUBIC)), 0.02);
      assertEquals(0, swingAtCentre(fitted(mapping, stripes, Interpolation.LANCZOS)), 0.005);
    }
  }

  @Test
  void shrinksToOnePixelFromEveryRow() {
    Hyperstack ramp = TestImages.of(3, 301, PixelType.FLOAT32, (x, y, z) -> y);
    Hyperstack dot = fitted(Mapping.scaling(1e-3, 1e-3, Point.ZERO), ramp, Interpolation.BICUBIC);
    assertArrayEquals(new float[] {150}, first(dot).toFloats(), 1e-3f);
  }

  @Test
  void keepsTheSignOfInfinityAndTheSizeOfHugeValues() {
    Hyperstack image =
        TestImages.of(
            12,
            12,
            PixelType.FLOAT32,
            (x, y, z) -> x == 5 && y == 5 ? Double.POSITIVE_INFINITY : 3e38);
    for (Mapping mapping :
        List.of(Mapping.rotation(10, Point.ZERO), Mapping.scaling(0.5, 2, Point.ZERO))) {
      int infinite = 0;
      for (float value : first(fitted(mapping, image, Interpolation.BICUBIC)).toFloats()) {
        infinite += value == Float.POSITIVE_INFINITY ? 1 : 0;
        assertTrue(value == 0 || value > 2.999e38, "found " + value);
      }
      assertTrue(infinite > 0 && infinite <= 16, infinite + " infinite pixels");
    }
  }

  @Test
  void drawsOneSideOfAHorizonAndRefusesBoth() {
    Hyperstack image = TestImages.of(20, 20, PixelType.UINT8, (x, y, z) -> 10 + 5 * x + y);
    Layout layout = image.layout();
    Mapping mapping = Mapping.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {-0.093, 0, 1}});
    check(new Warp(mapping, Canvas.same(layout), Interpolation.BILINEAR), image);
    assertRefused("horizon", () -> Canvas.fit(layout, mapping));
    Canvas wide = new Canvas(new Point(-50, -50), 100, 100);
    assertRefused("horizon", () -> new Warp(mapping, wide, Interpolation.BILINEAR).applyTo(image));
    // The other way round, the horizon crosses only the canvas.
    check(new Warp(mapping.inverse(), Canvas.same(layout), Interpolation.BICUBIC), image);
    Canvas onHorizon = new Canvas(new Point(-8, -8), 30, 30);
    Mapping throughPixels = Mapping.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0.125, 0.125, 1}});
    check(new Warp(throughPixels, onHorizon, Interpolation.BILINEAR), image);
  }

  @Test
  void refusesACanvasTooLargeToHold() {
    Layout layout = Layout.of(100, 100, PixelType.UINT8);
    assertRefused(
        "100000000x100000000", () -> Canvas.fit(layout, Mapping.scaling(1e6, 1e6, Point.ZERO)));
    assertRefused("too large", () -> new Canvas(Point.ZERO, 50_000, 50_000));
  }

  @Test
  void letsTheVoxelSizeFollow() {
    Hyperstack image =
        Hyperstack.create(Layout.of(8, 6, PixelType.UINT8))
            .withVoxelSize(new VoxelSize(0.2, 0.5, 3, "um"));
    Mapping mapping = Mapping.scaling(2, 0.5, Point.ZERO).andThen(Mapping.rotation(90, Point.ZERO));
    assertEquals(
        new VoxelSize(1, 0.1, 3, "um"), fitted(mapping, image, Interpolation.NEAREST).voxelSize());
  }

  static void assertRefused(String cause, Executable action) {
    String message = String.valueOf(assertThrows(RefusalException.class, action).getMessage());
    assertTrue(message.contains(cause), message);
  }

  private static void check(Warp warp, Hyperstack image) {
    PixelType type = image.layout().type();
    double span = type.isInteger() ? type.max() - type.min() : 2000;
    Reference.check(warp, image, Border.ZERO, 5e-6 * span, new PlainWarp(warp));
  }

  private static Mapping mapping(Kind kind, Point centre, Random random) {
    Mapping turn = Mapping.rotation(random.nextDouble(360), centre);
    Mapping shift = Mapping.translation(random.nextInt(-6, 6) / 2.0, random.nextDouble(-3, 3));
    Mapping scale = Mapping.scaling(factor(random), factor(random), centre);
    double[] tilt = {random.nextDouble(-0.025, 0.025), random.nextDouble(-0.025, 0.025), 1};
    return switch (kind) {
      case SHIFT -> shift;
      case SCALE -> scale;
      case TURN -> turn.andThen(shift);
      case TURN_AND_SHRINK -> turn.andThen(Mapping.scaling(0.43, 0.43, centre));
      case AFFINE -> turn.andThen(scale).andThen(Mapping.rotation(25, centre));
      case HOMOGRAPHY -> Mapping.of(new double[][] {{1, 0, 0}, {0, 1, 0}, tilt}).andThen(turn);
    };
  }

  private static double factor(Random random) {
    return Math.exp(random.nextDouble(-1.7, 0.7)) * (random.nextInt(4) == 0 ? -1 : 1);
  }

  private static Hyperstack fitted(Mapping mapping, Hyperstack image, Interpolation interpolation) {
    return new Warp(mapping, Canvas.fit(image.layout(), mapping), interpolation).applyTo(image);
  }

  private static Plane first(Hyperstack image) {
    return image.plane(Position.FIRST);
  }

  private static double swingAtCentre(Hyperstack image) {
    Plane plane = first(image);
    double swing = 0;
    for (int dx = -15; dx <= 15; dx++) {
      swing = Math.max(swing, Math.abs(plane.get(plane.width() / 2 + dx, plane.height() / 2)));
    }
    return swing;
  }
}
