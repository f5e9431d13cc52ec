package org.reticle.core.frequency;

import java.util.List;
import org.reticle.core.image.Job;
import org.reticle.core.image.Layout;
import org.reticle.core.image.PixelType;
import org.reticle.core.image.Plane;
import org.reticle.core.image.RefusalException;
import org.reticle.core.image.Region;
import org.reticle.core.image.Sink;
import org.reticle.core.image.Source;
import org.reticle.core.image.Tile;
import org.reticle.core.image.WholeFilter;
import org.reticle.core.internal.Bands;
import org.reticle.core.internal.Fft;
import org.reticle.core.internal.HalfSpectrum;
import org.reticle.core.internal.Require;

/**
 * The centred log magnitude ln(1 + |F|) of a rectangle of each plane, as a 32-bit image of that
 * rectangle's size, with the frequency 0 at (width/2, height/2). Pixels that are NaN or infinite
 * count as the mean.
 */
public record Spectrum(Taper taper, Region region) implements WholeFilter {
  @Override
  public Layout resultLayout(Layout source) {
    Tile area = region.boundsIn(source.width(), source.height());
    if (area.area() == 0) {
      throw new RefusalException("the selection lies outside the image");
    }
    return source.withSize(area.width(), area.height()).withType(PixelType.FLOAT32);
  }

  /** The outstanding peaks of the rectangle's spectrum, as {@link PeriodicNoise#peaks} has them. */
  public List<SpectralPeak> peaks(Plane plane, Job job) {
    Tile area = region.boundsIn(plane.width(), plane.height());
    if (area.width() == plane.width() && area.height() == plane.height()) {
      return PeriodicNoise.peaks(plane, job);
    }
    Plane part = Plane.create(area.width(), area.height(), plane.type());
    float[] row = new float[area.width()];
    for (int y = 0; y < area.height(); y++) {
      plane.read(area.x(), area.y() + y, row, 0, row.length);
      part.write(0, y, row, 0, row.length);
    }
    return PeriodicNoise.peaks(part, job);
  }

  @Override
  public void apply(Source source, Sink sink, Job job) {
    Tile area = region.boundsIn(source.width(), source.height());
    Fft fft = new Fft(area.width(), area.height());
    Require.memory("the spectrum", 2 * fft.bytes());
    TaperedPixels tapered = TaperedPixels.of(List.of(source.plane(0)), area, taper, fft, job);
    // The mean goes back untapered, so that it fills one bin and no more.
    tapered.spectrum().column(0, 0)[0] = (float) (tapered.mean() * tapered.gain());
    Bands.forEach(
        area.width(),
        area.height() / 2 + 1,
        job,
        (from, to) -> writeRows(tapered.spectrum(), from, to, sink));
  }

  /** Writes the rows of some ky that are not negative, and their mirror images at −ky. */
  private static void writeRows(HalfSpectrum spectrum, int from, int to, Sink sink) {
    int width = sink.layout().width();
    int height = sink.layout().height();
    float[][] rows = new float[to - from][width / 2 * 2 + 1];
    for (int x = 0; x < rows[0].length; x++) {
      for (int ky = from; ky < to; ky++) {
        rows[ky - from][x] = (float) Math.log(1 + Math.sqrt(spectrum.power(x - width / 2, ky)));
      }
    }
    float[] mirrored = new float[width];
    for (int ky = from; ky < to; ky++) {
      float[] row = rows[ky - from];
      for (int x = 0; x < width; x++) {
        mirrored[x] = row[row.length - 1 - x];
      }
      sink.write(0, height / 2 - ky, mirrored, width);
      if (height / 2 + ky < height) {
        sink.write(0, height / 2 + ky, row, width);
      }
    }
  }
}
