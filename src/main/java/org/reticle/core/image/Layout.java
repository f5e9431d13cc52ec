package org.reticle.core.image;

import java.util.List;
import java.util.stream.IntStream;

/** The size and pixel format of a hyperstack. */
public record Layout(
    int width, int height, int channels, int slices, int frames, PixelFormat format) {

  public Layout {
    if (width < 1 || height < 1 || channels < 1 || slices < 1 || frames < 1) {
      throw new RefusalException(
          "an image cannot be empty, but this is " + size(width, height, channels, slices, frames));
    }
    if ((double) channels * slices * frames * format.components() > Integer.MAX_VALUE) {
      throw new RefusalException(
          "too many planes: " + size(width, height, channels, slices, frames));
    }
  }

  /** A single grey plane. */
  public static Layout of(int width, int height, PixelType type) {
    return new Layout(width, height, 1, 1, 1, PixelFormat.gray(type));
  }

  public PixelType type() {
    return format.type();
  }

  public int components() {
    return format.components();
  }

  public int planeCount() {
    return channels * slices * frames;
  }

  public double bytes() {
    return (double) width * height * planeCount() * format.bytes();
  }

  /** The plane's index in ImageJ's order: channels vary fastest, then slices, then frames. */
  public int indexOf(Position position) {
    return (position.frame() * slices + position.slice()) * channels + position.channel();
  }

  public Position positionOf(int index) {
    return new Position(index % channels, index / channels % slices, index / channels / slices);
  }

  /** The plane nearest to a position that may lie past the end of an axis. */
  public Position nearest(Position position) {
    return new Position(
        Math.min(position.channel(), channels - 1),
        Math.min(position.slice(), slices - 1),
        Math.min(position.frame(), frames - 1));
  }

  /** Every plane, in the order of {@link #indexOf}. */
  public List<Position> positions() {
    return IntStream.range(0, planeCount()).mapToObj(this::positionOf).toList();
  }

  public Layout withSize(int newWidth, int newHeight) {
    return new Layout(newWidth, newHeight, channels, slices, frames, format);
  }

  public Layout withPlanes(int newChannels, int newSlices, int newFrames) {
    return new Layout(width, height, newChannels, newSlices, newFrames, format);
  }

  public Layout withFormat(PixelFormat other) {
    return new Layout(width, height, channels, slices, frames, other);
  }

  public Layout withType(PixelType other) {
    return withFormat(format.withType(other));
  }

  /** The size in words, for messages. */
  public String size() {
    return size(width, height, channels, slices, frames);
  }

  @Override
  public String toString() {
    return size() + ", " + format;
  }

  private static String size(int width, int height, int channels, int slices, int frames) {
    return width
        + "x"
        + height
        + (channels == 1 ? "" : ", " + channels + " channels")
        + (slices == 1 ? "" : ", " + slices + " slices")
        + (frames == 1 ? "" : ", " + frames + " frames");
  }
}
