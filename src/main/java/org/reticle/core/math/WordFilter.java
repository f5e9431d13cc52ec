package org.reticle.core.math;

import org.reticle.core.image.Halo;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelWords;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.TileFilter;

/** A filter, with a shortcut to the same result for images that {@link PixelWords} can take. */
record WordFilter(TileFilter general, Shortcut shortcut) implements TileFilter {
  @FunctionalInterface
  interface Shortcut {
    /** Whether the tile has been written. */
    boolean tryOn(Source source, Sink sink, Tile tile);
  }

  static WordFilter of(TileFilter general, PixelWords.Kernel kernel, double constant) {
    return new WordFilter(
        general,
        (source, sink, tile) ->
            constant == Math.rint(constant)
                && constant >= 0
                && constant <= source.type().max()
                && PixelWords.combine(source, (int) constant, kernel, sink, tile));
  }

  static WordFilter of(TileFilter general, PixelWords.Kernel kernel, Operand operand) {
    return new WordFilter(
        general,
        (source, sink, tile) ->
            PixelWords.combine(
                source, operand.image(), operand.positionFor(source), kernel, sink, tile));
  }

  @Override
  public Halo halo() {
    return Halo.NONE;
  }

  @Override
  public Layout resultLayout(Layout source) {
    return general.resultLayout(source);
  }

  @Override
  public boolean joinsComponents() {
    return true;
  }

  @Override
  public boolean isCheap() {
    return true;
  }

  @Override
  public void apply(Source source, Sink sink, Tile tile) {
    if (shortcut.tryOn(source, sink, tile)) {
      return;
    }
    int calls = general.joinsComponents() ? 1 : source.layout().components();
    for (int component = 0; component < calls; component++) {
      general.apply(source.component(component), sink.component(component), tile);
    }
  }
}
