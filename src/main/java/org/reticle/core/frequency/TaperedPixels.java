package org.reticle.core.frequency;

import java.util.Arrays;
import org.reticle.core.image.Job;
import org.reticle.core.image.Plane;
import org.reticle.core.image.Tile;
import org.reticle.core.internal.Bands;
import org.reticle.core.internal.Fft;
import org.reticle.core.internal.HalfSpectrum;

/**
 * The spectrum of a rectangle of pixels, less their mean and under a taper. Pixels that are not
 * finite count as the mean.
 *
 * @param gain the sum of the taper's weights: a wave of amplitude A has the magnitude A·gain/2
 */
record TaperedPixels(HalfSpectrum spectrum, double mean, double gain) {
  /** The transform may be larger than the rectangle. */
  static TaperedPixels of(Plane plane, Tile area, Taper taper, Fft fft, Job job) {
    float[] across = taper.weights(area.width());
    float[] down = taper.weights(area.height());
    float[] pixels = new float[fft.size()];
    double[] sums = new double[area.height()];
    double[] weights = new double[area.height()];
    Bands.forEach(
        area.width(),
        area.height(),
        job.silent(),
        (top, bottom) -> {
          for (int y = top; y < bottom; y++) {
            int start = y * fft.width();
            plane.read(area.x(), area.y() + y, pixels, start, across.length);
            double sum = 0;
            double weight = 0;
            for (int x = 0; x < across.length; x++) {
              if (Float.isFinite(pixels[start + x])) {
                sum += (double) across[x] * pixels[start + x];
                weight += across[x];
              }
            }
            sums[y] = down[y] * sum;
            weights[y] = down[y] * weight;
          }
        });
    double gain = Arrays.stream(weights).sum();
    double mean = gain > 0 ? Arrays.stream(sums).sum() / gain : 0;
    float level = (float) mean;
    for (int y = 0; y < down.length; y++) {
      for (int x = 0, at = y * fft.width(); x < across.length; x++, at++) {
        pixels[at] = Float.isFinite(pixels[at]) ? (pixels[at] - level) * across[x] * down[y] : 0;
      }
    }
    return new TaperedPixels(fft.forward(pixels, job), mean, gain);
  }
}
