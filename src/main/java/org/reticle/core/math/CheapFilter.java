package org.reticle.core.math;

import java.util.function.IntFunction;
import org.reticle.core.image.Halo;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelFloats;
import org.reticle.core.image.PixelWords;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.TileFilter;

/** A simple function of a pixel, with shortcuts to the same result on the arrays that store it. */
record CheapFilter(TileFilter general, Shortcut shortcut) implements TileFilter {
  @FunctionalInterface
  interface Shortcut {
    /** Whether the tile has been written. */
    boolean tryOn(Source source, Sink sink, Tile tile);
  }

  static CheapFilter of(TileFilter general) {
    return new CheapFilter(general, (source, sink, tile) -> false);
  }

  /** The kernel is that of the source's channel. */
  CheapFilter onFloats(IntFunction<PixelFloats.Kernel> kernel) {
    return or(
        (source, sink, tile) ->
            PixelFloats.map(source, kernel.apply(source.position().channel()), sink, tile));
  }

  CheapFilter onWords(PixelWords.Kernel kernel, double constant) {
    return or(
        (source, sink, tile) ->
            constant == Math.rint(constant)
                && constant >= 0
                && constant <= source.type().max()
                && PixelWords.combine(source, (int) constant, kernel, sink, tile));
  }

  CheapFilter onWords(PixelWords.Kernel kernel, Operand operand) {
    return or(
        (source, sink, tile) ->
            PixelWords.combine(
                source, operand.image(), operand.positionFor(source), kernel, sink, tile));
  }

  private CheapFilter or(Shortcut other) {
    return new CheapFilter(
        general,
        (source, sink, tile) ->
            shortcut.tryOn(source, sink, tile) || other.tryOn(source, sink, tile));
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
