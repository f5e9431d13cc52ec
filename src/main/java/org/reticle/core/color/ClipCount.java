package org.reticle.core.color;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.reticle.core.image.Position;
import org.reticle.core.image.Region;
import org.reticle.core.image.Tile;

/** Counts the pixels of one image whose colours had to be clipped to the gamut of the result. */
public final class ClipCount {
  private record Place(Position position, Tile tile) {}

  private final Region region;

  /** By tile, since a result that streams to a file may compute a plane twice. */
  private final Map<Place, Long> counts = new ConcurrentHashMap<>();

  public ClipCount() {
    this(Region.ALL);
  }

  /** For a run that changes only this region. */
  public ClipCount(Region region) {
    this.region = region;
  }

  public long pixels() {
    return counts.values().stream().mapToLong(count -> count).sum();
  }

  /** Adds the marked pixels of a tile's row. The tile's first row starts its count anew. */
  void add(Position position, Tile tile, int y, boolean[] clipped) {
    Place place = new Place(position, tile);
    if (y == tile.y()) {
      counts.remove(place);
    }
    region.forEachRun(
        tile.x(),
        y,
        clipped.length,
        (from, count) -> {
          long marked = 0;
          for (int i = from - tile.x(); i < from - tile.x() + count; i++) {
            marked += clipped[i] ? 1 : 0;
          }
          if (marked > 0) {
            counts.merge(place, marked, Long::sum);
          }
        });
  }
}
