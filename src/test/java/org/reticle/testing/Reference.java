package org.reticle.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.Random;
import org.reticle.core.image.Border;
import org.reticle.core.image.Hyperstack;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Operation;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Position;
import org.reticle.core.image.Region;
import org.reticle.core.image.Runner;
import org.reticle.core.image.Tile;
import org.reticle.core.image.Window;

/** Holds an operation to the plain formula of one pixel. */
public final class Reference {
  /** The expected value of a pixel, unrounded. */
  public interface Formula {
    double at(Pixel pixel);
  }

  /** One component of one pixel, and its surroundings. */
  public record Pixel(
      Hyperstack image, Border border, Position position, int component, int x, int y) {

    public double value() {
      return at(0, 0, 0);
    }

    public Pixel component(int other) {
      return new Pixel(image, border, position, other, x, y);
    }

    /** The neighbour at this offset. */
    public double at(int dx, int dy, int dz) {
      Layout layout = image.layout();
      int column = border.resolve(x + dx, layout.width());
      int row = border.resolve(y + dy, layout.height());
      int slice = border.resolve(position.slice() + dz, layout.slices());
      return column < 0 || row < 0 || slice < 0
          ? 0
          : image.plane(position.withSlice(slice), component).get(column, row);
    }

    /** The window's values without its NaN. */
    public double[] values(Window window) {
      double[] values = new double[window.size()];
      int count = 0;
      for (Window.Run run : window.runs()) {
        for (int dx = -run.halfWidth(); dx <= run.halfWidth(); dx++) {
          values[count] = at(dx, run.dy(), run.dz());
          count += Double.isNaN(values[count]) ? 0 : 1;
        }
      }
      return Arrays.copyOf(values, count);
    }
  }

  private Reference() {}

  /**
   * Checks the unrounded result against the formula, the rounded one against that, and that neither
   * depends on how the image is cut into tiles or on the thread count.
   */
  public static void check(
      Operation operation, Hyperstack image, Border border, double tolerance, Formula formula) {
    Runner runner = Runner.standard().with(border);
    Hyperstack unrounded = runner.apply(operation, image, PixelType.FLOAT32);
    Hyperstack natural = runner.apply(operation, image);
    PixelType type = natural.layout().type();
    assertPixels(unrounded, tolerance, at -> formula.at(moved(at, image, border)));
    assertPixels(
        natural,
        type.isInteger() && tolerance > 0 ? 0.5 + tolerance : 0,
        at -> {
          double value = moved(at, unrounded, border).value();
          if (!type.isInteger()) {
            return value;
          }
          double clamped = Math.max(type.min(), Math.min(type.max(), value));
          return tolerance > 0 ? clamped : Math.floor(clamped + 0.5);
        });
    assertSamePixels(unrounded, inQuarters(operation, image, runner, unrounded.layout()), 0);
  }

  public static void assertSamePixels(Hyperstack expected, Hyperstack actual, double tolerance) {
    assertEquals(expected.layout().size(), actual.layout().size());
    assertEquals(expected.layout().components(), actual.layout().components());
    assertPixels(actual, tolerance, at -> moved(at, expected, Border.ZERO).value());
  }

  /** Compares every pixel with a formula; NaN equals NaN. */
  public static void assertPixels(Hyperstack actual, double tolerance, Formula expected) {
    Layout layout = actual.layout();
    for (Position position : layout.positions()) {
      for (int component = 0; component < layout.components(); component++) {
        float[] values = actual.plane(position, component).toFloats();
        for (int i = 0; i < values.length; i++) {
          int x = i % layout.width();
          int y = i / layout.width();
          float wanted =
              (float) expected.at(new Pixel(actual, Border.ZERO, position, component, x, y));
          if (Float.compare(wanted, values[i]) != 0
              && !(Math.abs(wanted - values[i]) <= tolerance)) {
            fail(
                "expected %s but found %s at (%d, %d), component %d of %s in %s"
                    .formatted(wanted, values[i], x, y, component, position, layout));
          }
        }
      }
    }
  }

  private static Pixel moved(Pixel at, Hyperstack image, Border border) {
    return new Pixel(image, border, at.position(), at.component(), at.x(), at.y());
  }

  private static Hyperstack inQuarters(
      Operation operation, Hyperstack image, Runner runner, Layout layout) {
    Random random = new Random(layout.size().hashCode());
    int[] xs = {0, random.nextInt(layout.width() + 1), layout.width()};
    int[] ys = {0, random.nextInt(layout.height() + 1), layout.height()};
    Hyperstack result = Hyperstack.create(layout);
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        runner
            .with(Region.of(new Tile(xs[i], ys[j], xs[i + 1] - xs[i], ys[j + 1] - ys[j])))
            .with(Job.standard().withThreads(1 + 2 * i + j))
            .run(operation, image, result, layout.positions());
      }
    }
    return result;
  }
}
