package org.reticle.core.image;

/**
 * An operation that needs a whole plane at once or, if its halo reaches along z, a whole volume.
 */
public non-sealed interface WholeFilter extends Operation {
  /**
   * Writes every pixel of the plane or volume. For a volume, source and sink stand at slice 0, so
   * that their {@code dz} is the slice. Both may be used from all of the job's threads.
   */
  void apply(Source source, Sink sink, Job job);

  @Override
  default Halo halo() {
    return Halo.PLANE;
  }
}
