package org.reticle.core.filter;

import static org.reticle.core.internal.WeightedSum.BATCH;

import org.reticle.core.image.Halo;
import org.reticle.core.image.Layout;
import org.reticle.core.image.Tile;
import org.reticle.core.internal.RowReader;
import org.reticle.core.internal.RowStream;
import org.reticle.core.internal.WeightedSum;

/**
 * A kernel that is the product of one filter for each axis, applied along z, y and x in turn.
 *
 * @param acrossRows the way to apply {@code y}
 */
record SeparableFilter(Taps x, Taps y, Taps z, CrossFilter acrossRows) implements LinearFilter {
  SeparableFilter(Taps x, Taps y, Taps z) {
    this(x, y, z, new DirectCrossFilter(y));
  }

  Halo halo() {
    return new Halo(x.radius(), acrossRows.reach(), z.radius());
  }

  @Override
  public double total() {
    return x.total() * y.total() * z.total();
  }

  @Override
  public boolean hasBothSigns() {
    return x.hasBothSigns() || y.hasBothSigns() || z.hasBothSigns();
  }

  @Override
  public RowStream sums(Samples samples, Tile tile) {
    Layout layout = samples.layout();
    Taps alongX = x.foldedInto(layout.width(), samples.border());
    RowCorrelator correlator = new RowCorrelator(alongX, tile.width());
    int width = correlator.paddedWidth();
    RowReader<float[]> reader = acrossSlices(samples, tile.x() - alongX.radius(), width);
    return acrossRows.open(
        new CrossFilter.Input(reader, width, layout.height(), samples.border()),
        tile.y(),
        correlator::apply);
  }

  private RowReader<float[]> acrossSlices(Samples samples, int left, int width) {
    if (z.radius() == 0 && z.at(0) == 1) {
      return (index, row) -> samples.read(left, index, 0, row, width);
    }
    Taps alongZ = z.foldedInto(samples.layout().slices(), samples.border());
    float[][] batch = new float[BATCH][width];
    WeightedSum sum = new WeightedSum();
    return (index, row) -> {
      sum.start(row, width);
      for (int dz = -alongZ.radius(), read = 0; dz <= alongZ.radius(); dz++) {
        float weight = (float) alongZ.at(dz);
        if (weight != 0) {
          float[] slice = batch[read++ % BATCH];
          samples.read(left, index, dz, slice, width);
          sum.add(slice, weight);
        }
      }
      sum.finish();
    };
  }
}
