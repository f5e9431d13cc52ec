package org.reticle.core.filter;

import org.reticle.core.image.Halo;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.TileFilter;
import org.reticle.core.image.Window;
import org.reticle.core.internal.Require;

/**
 * The value at position percent·(n − 1)/100 among a window's n sorted values, counted from 0 and
 * linear between two of them: 0 is the minimum, 50 the median and 100 the maximum. A NaN is left
 * out of its neighbours' windows and stays NaN.
 */
public record Percentile(Window window, double percent) implements TileFilter {
  /** Up to this size, a network beats column histograms. */
  private static final int SMALL_BOX = 49;

  public Percentile {
    Require.between("percentile", percent, 0, 100);
  }

  @Override
  public Halo halo() {
    return window.halo();
  }

  @Override
  public int tileWidth() {
    return Math.max(RankedRows.TILE_WIDTH, 16 * halo().x());
  }

  @Override
  public void apply(Source source, Sink sink, Tile tile) {
    if (percent == 0 || percent == 100) {
      (percent == 0 ? new Minimum(window) : new Maximum(window)).apply(source, sink, tile);
      return;
    }
    RankPosition position = RankPosition.of(percent, window.size());
    boolean network = RankedRows.suits(window, tile);
    if (source.type() == PixelType.UINT8
        && window.isBox()
        && window.size() <= ColumnHistograms.LARGEST_BOX
        && !(network && window.size() <= SMALL_BOX)) {
      byHistograms(position, source, sink, tile);
      return;
    }
    int y = network ? byNetwork(position, source, sink, tile) : tile.y();
    if (y < tile.bottom()) {
      Tile rest = new Tile(tile.x(), y, tile.width(), tile.bottom() - y);
      SlidingWindow.filter(
          window, block -> new SlidingPercentile(block, percent), source, sink, rest);
    }
  }

  /** Returns the first row that a NaN kept from being written. */
  private int byNetwork(RankPosition position, Source source, Sink sink, Tile tile) {
    RankedRows rows = new RankedRows(window, position.rank(), position.upperRank(), source, tile);
    int y = tile.y();
    for (; y < tile.bottom() && rows.next(); y++) {
      int[] upper = rows.rank(position.upperRank() - position.rank());
      rows.keys().write(sink, tile.x(), y, rows.rank(0), upper, position.share(), tile.width());
    }
    return y;
  }

  private void byHistograms(RankPosition position, Source source, Sink sink, Tile tile) {
    Halo halo = halo();
    int width = tile.width();
    int[] row = new int[width + 2 * halo.x()];
    int[] lower = new int[width];
    int[] upper = new int[width];
    SortKeys keys = new SortKeys(source, row.length);
    ColumnHistograms histograms = new ColumnHistograms(row.length, 2 * halo.x() + 1);
    for (int y = tile.y() - 2 * halo.y(); y < tile.bottom(); y++) {
      for (int dz = -halo.z(); dz <= halo.z(); dz++) {
        if (y > tile.y()) {
          source.read(tile.x() - halo.x(), y - halo.y() - 1, dz, row, row.length);
          histograms.count(row, -1);
        }
        source.read(tile.x() - halo.x(), y + halo.y(), dz, row, row.length);
        histograms.count(row, 1);
      }
      if (y >= tile.y()) {
        histograms.select(position.rank(), lower, width);
        if (!position.isWhole()) {
          histograms.select(position.upperRank(), upper, width);
        }
        keys.write(sink, tile.x(), y, lower, upper, position.share(), width);
      }
    }
  }
}
