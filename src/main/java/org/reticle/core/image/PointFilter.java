package org.reticle.core.image;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.reticle.core.internal.Internal;

/**
 * An operation whose result depends on a pixel's own value alone. On integer images it tabulates
 * its function, and then goes from array to array at nearly the pace of a copy.
 */
@Internal
public final class PointFilter implements TileFilter {
  /** A function of a pixel's value. */
  @FunctionalInterface
  public interface RowFunction {
    /** Replaces each of the first {@code count} values by its result. */
    void apply(float[] row, int count);
  }

  /** The function for each kind of plane. */
  @FunctionalInterface
  public interface Definition {
    /** Refuses types that it cannot take. It is asked often, so it should be quick. */
    RowFunction function(int channel, PixelType source, PixelType result);
  }

  private record Key(int channel, PixelType source, PixelType result) {}

  private final Definition definition;
  private final Map<Key, LookupTable> tables = new ConcurrentHashMap<>();
  private final AtomicLong pixelsSeen = new AtomicLong();

  public PointFilter(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Halo halo() {
    return Halo.NONE;
  }

  @Override
  public Layout resultLayout(Layout source) {
    definition.function(0, source.type(), source.type());
    return source;
  }

  @Override
  public boolean joinsComponents() {
    return true;
  }

  @Override
  public void apply(Source source, Sink sink, Tile tile) {
    Key key = new Key(source.position().channel(), source.type(), sink.layout().type());
    RowFunction function = definition.function(key.channel, key.source, key.result);
    if (key.source.isInteger() && paysForTables(source.layout(), tile)) {
      tables
          .computeIfAbsent(key, absent -> new LookupTable(function, key.source, key.result))
          .apply(source, sink, tile);
      return;
    }
    float[] row = new float[tile.width()];
    for (int component = 0; component < source.layout().components(); component++) {
      Source from = source.component(component);
      Sink to = sink.component(component);
      for (int y = tile.y(); y < tile.bottom(); y++) {
        from.read(tile.x(), y, 0, row, row.length);
        function.apply(row, row.length);
        to.write(tile.x(), y, row, row.length);
      }
    }
  }

  /** A table costs as much as that many pixels. Both ways give the same result. */
  private boolean paysForTables(Layout layout, Tile tile) {
    return pixelsSeen.addAndGet(tile.area()) / layout.channels() > 1 << layout.type().bits();
  }
}
