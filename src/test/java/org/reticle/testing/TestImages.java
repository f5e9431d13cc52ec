package org.reticle.testing;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFormat;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Position;
import org.reticle.core.image.Window;

/** Seeded images and windows for the core's tests. */
public final class TestImages {
  /** A pixel's value by its place. */
  public interface Formula {
    double at(int x, int y, int z);
  }

  /** A recipe for a random stack, short enough to read in a failed property's report. */
  public record Spec(
      int width, int height, int slices, PixelFormat format, double missingShare, long seed) {

    /** Noise over the type's whole range (±1000 for floats) or, for odd seeds, with many ties. */
    public Hyperstack create() {
      Random random = new Random(seed);
      PixelType type = format.type();
      double min = type.isInteger() ? type.min() : -1000;
      double span = type.isInteger() ? type.max() - min : 2000;
      return of(
          new Layout(width, height, 1, slices, 1, format),
          (x, y, z) -> {
            if (!type.isInteger() && random.nextDouble() < missingShare) {
              return Double.NaN;
            }
            return min + span * (seed % 2 == 0 ? random.nextDouble() : random.nextInt(5) / 4.0);
          });
    }
  }

  private TestImages() {}

  /** Stacks of every format from 1×1×1 up; some of the float ones hold NaN. */
  public static Arbitrary<Spec> specs(int maxSide, int maxSlices) {
    return Combinators.combine(
            Arbitraries.integers().between(1, maxSide),
            Arbitraries.integers().between(1, maxSide),
            Arbitraries.integers().between(1, maxSlices),
            Arbitraries.of(
                PixelFormat.gray(PixelType.UINT8),
                PixelFormat.gray(PixelType.UINT16),
                PixelFormat.gray(PixelType.INT16),
                PixelFormat.gray(PixelType.FLOAT32),
                PixelFormat.gray(PixelType.FLOAT32),
                PixelFormat.RGB),
            Arbitraries.of(0.0, 0.02, 0.5),
            Arbitraries.longs().between(0, 1 << 20))
        .as(Spec::new);
  }

  /** Boxes and discs, round and oblong, flat and 3D. */
  public static Arbitrary<Window> windows(int maxRadius, int maxRadiusZ) {
    return Combinators.combine(
            Arbitraries.of(Window.Shape.class),
            Arbitraries.integers().between(0, maxRadius),
            Arbitraries.integers().between(0, maxRadius),
            Arbitraries.integers().between(-maxRadiusZ, maxRadiusZ),
            Arbitraries.of(true, false))
        .as((shape, x, y, z, round) -> Window.of(shape, x, round ? x : y, Math.max(z, 0)));
  }

  public static Hyperstack of(int width, int height, PixelType type, Formula formula) {
    return of(Layout.of(width, height, type), formula);
  }

  /** The formula is asked anew for each component, channel and frame. */
  public static Hyperstack of(Layout layout, Formula formula) {
    Hyperstack image = Hyperstack.create(layout);
    float[] row = new float[layout.width()];
    for (Position position : layout.positions()) {
      for (int component = 0; component < layout.components(); component++) {
        Plane plane = image.plane(position, component);
        for (int y = 0; y < layout.height(); y++) {
          for (int x = 0; x < row.length; x++) {
            row[x] = (float) formula.at(x, y, position.slice());
          }
          plane.write(0, y, row, 0, row.length);
        }
      }
    }
    return image;
  }
}
