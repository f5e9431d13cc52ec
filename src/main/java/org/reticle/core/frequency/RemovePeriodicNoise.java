package org.reticle.core.frequency;

import java.util.List;
import org.reticle.core.image.Job;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.WholeFilter;
import org.reticle.core.internal.Bands;

/**
 * Subtracts waves, such as those that {@link PeriodicNoise} finds, from every plane that it is
 * given. This is a notch of no width that lies exactly on each frequency, also between the bins of
 * a transform, and so neither rings nor takes anything of the specimen. Pixels that the waves drove
 * past black or white are restored from their neighbours.
 */
public record RemovePeriodicNoise(List<Sinusoid> waves) implements WholeFilter {
  public RemovePeriodicNoise {
    waves = List.copyOf(waves);
  }

  @Override
  public void apply(Source source, Sink sink, Job job) {
    Residual residual = Residual.restoring(source.plane(0), waves, job);
    Bands.forEach(
        source.width(),
        source.height(),
        job,
        (top, bottom) -> {
          float[] row = new float[source.width()];
          float[] original = new float[row.length];
          for (int y = top; y < bottom; y++) {
            residual.read(y, row, original);
            sink.write(0, y, row, row.length);
          }
        });
  }
}
