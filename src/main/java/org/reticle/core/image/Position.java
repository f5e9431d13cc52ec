package org.reticle.core.image;

/** A plane's place in a hyperstack, counted from 0. */
public record Position(int channel, int slice, int frame) {
  public static final Position FIRST = new Position(0, 0, 0);

  public Position withChannel(int other) {
    return new Position(other, slice, frame);
  }

  public Position withSlice(int other) {
    return new Position(channel, other, frame);
  }
}
