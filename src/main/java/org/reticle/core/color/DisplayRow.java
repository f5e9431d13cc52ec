package org.reticle.core.color;

import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Source;

/** A row of a colour or grey image as red, green and blue from 0 to 255. NaN is black. */
final class DisplayRow {
  private static final Grayscale LUMINANCE = new Grayscale(Grayscale.Method.LUMINANCE, 255);

  final float[] red;
  final float[] green;
  final float[] blue;
  private final double white;
  private final boolean toGray;

  DisplayRow(int width, double white, boolean toGray) {
    red = new float[width];
    green = new float[width];
    blue = new float[width];
    this.white = white;
    this.toGray = toGray;
  }

  static void requireGrayOrRgb(Layout source) {
    if (source.components() != 1) {
      ColorRow.requireRgb(source);
    }
  }

  /** The nearest value from 0 to 255. */
  static float limit(float value) {
    return value > 255 ? 255 : value > 0 ? value : 0;
  }

  void read(Source source, int x, int y) {
    boolean color = source.layout().components() > 1;
    read(source.component(color ? 1 : 0), x, y, green);
    if (color) {
      read(source.component(0), x, y, red);
      read(source.component(2), x, y, blue);
    }
    if (color && toGray) {
      LUMINANCE.weigh(red, green, blue);
    }
    if (!color || toGray) {
      System.arraycopy(green, 0, red, 0, green.length);
      System.arraycopy(green, 0, blue, 0, green.length);
    }
  }

  private void read(Source source, int x, int y, float[] row) {
    source.read(x, y, 0, row, row.length);
    if (white != 255 || source.type() != PixelType.UINT8) {
      double scale = 255 / white;
      for (int i = 0; i < row.length; i++) {
        row[i] = limit((float) (row[i] * scale));
      }
    }
  }
}
