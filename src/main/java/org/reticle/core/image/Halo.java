package org.reticle.core.image;

/** How far past a pixel an operation reads along each axis. */
public record Halo(int x, int y, int z) {
  /** The reach along an axis of an operation that may read anywhere on it. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  public static final Halo NONE = new Halo(0, 0, 0);
  public static final Halo PLANE = new Halo(UNBOUNDED, UNBOUNDED, 0);
  public static final Halo VOLUME = new Halo(UNBOUNDED, UNBOUNDED, UNBOUNDED);
}
