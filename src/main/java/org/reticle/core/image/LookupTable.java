package org.reticle.core.image;

/** A function's result for every value of an integer type, from the least value up. */
final class LookupTable {
  private static final int SPAN = 1 << 14;

  private final int least;
  private final float[] results;

  // The results rounded, and counted from the least value; empty unless they have that type.
  private final byte[] bytes;
  private final short[] shorts;
  private final int[] components;

  LookupTable(PointFilter.RowFunction function, PixelType source, PixelType result) {
    int size = 1 << source.bits();
    least = (int) source.min();
    results = new float[size];
    for (int i = 0; i < size; i++) {
      results[i] = (float) (least + i);
    }
    function.apply(results, size);
    bytes = new byte[source == result && source.bits() == Byte.SIZE ? size : 0];
    shorts = new short[source == result && source.bits() == Short.SIZE ? size : 0];
    components = new int[bytes.length];
    if (bytes.length > 0) {
      Plane rounded = Plane.wrap(bytes, 0, size, 1);
      rounded.write(0, 0, results, 0, size);
      rounded.read(0, 0, components, 0, size);
    } else if (shorts.length > 0) {
      ShortCoding coding = least < 0 ? ShortCoding.OFFSET : ShortCoding.UNSIGNED;
      Plane.wrap(shorts, 0, size, 1, coding).write(0, 0, results, 0, size);
    }
  }

  /** Writes all components of a tile. */
  void apply(Source source, Sink sink, Tile tile) {
    if (source.plane(0) instanceof RgbPlane from
        && sink.plane() instanceof RgbPlane to
        && source.layout().format().packed()
        && sink.layout().format().packed()) {
      sink.forEachSpan(
          tile, 3, SPAN, (at, count) -> from.lookUpAllComponents(at, count, components, to));
      return;
    }
    for (int component = 0; component < source.layout().components(); component++) {
      apply(source.component(component).plane(0), sink.component(component), tile);
    }
  }

  private void apply(Plane source, Sink sink, Tile tile) {
    Plane target = sink.plane();
    if (source instanceof BytePlane from && target instanceof BytePlane to) {
      sink.forEachSpan(tile, 1, SPAN, (at, count) -> from.lookUp(at, count, bytes, to));
    } else if (source instanceof ShortPlane from
        && target instanceof ShortPlane to
        && shorts.length > 0) {
      sink.forEachSpan(tile, 1, SPAN, (at, count) -> from.lookUp(at, count, shorts, to));
    } else {
      sink.forEachRun(tile, 1, throughFloats(source, target, tile.width()));
    }
  }

  private Sink.RunWriter throughFloats(Plane source, Plane target, int longest) {
    int[] values = new int[longest];
    float[] row = new float[longest];
    return (x, y, count) -> {
      source.read(x, y, values, 0, count);
      for (int i = 0; i < count; i++) {
        row[i] = results[values[i] - least];
      }
      target.write(x, y, row, 0, count);
    };
  }
}
