package org.reticle.core.noise;

import java.util.List;

/** The noise at each brightness, from dark to bright, and the spectrum that it was read with. */
record NoiseCurve(List<LevelBin> bins, NoiseSpectrum spectrum) {
  private static final NoiseCurve NONE = new NoiseCurve(List.of(), NoiseSpectrum.WHITE);

  /**
   * Texture passes for a correlation along both axes. So what they have in common counts as noise
   * only if that makes much of the image flat, down to the lowest frequencies of its blocks.
   *
   * @param smoothed whether repairs have added such a correlation, which is not the noise's
   */
  static NoiseCurve of(List<Block> blocks, boolean smoothed) {
    List<List<Block>> groups =
        LevelBin.group(blocks.stream().filter(block -> !block.isConstant()).toList());
    NoiseCurve white = read(groups, NoiseSpectrum.WHITE);
    if (white.bins.isEmpty() || white.isOfADrawing(blocks)) {
      return NONE;
    }
    NoiseSpectrum first = NoiseSpectrum.fit(white.bins);
    if (first.isWhite()) {
      return white;
    }
    if (smoothed || Math.min(first.correlationX, first.correlationY) == 0) {
      return read(groups, first.alongOneAxis());
    }
    NoiseCurve second = read(groups, first);
    NoiseSpectrum refined = NoiseSpectrum.fit(second.bins);
    long flat = second.bins.stream().mapToLong(bin -> bin.flat().size()).sum();
    boolean explainsAll = flat > 0.35 * blocks.size() && refined.explains(second.bins);
    return read(groups, explainsAll ? refined : first.alongOneAxis());
  }

  NoiseProfile fit(double clipLow, double clipHigh) {
    NoiseProfile shape =
        new NoiseProfile(0, 0, spectrum.correlationX, spectrum.correlationY, clipLow, clipHigh);
    return bins.isEmpty() ? shape : VarianceFit.fit(bins, shape);
  }

  /** How far the power of all blocks at the highest frequencies exceeds the noise, as a share. */
  double fineDetail(List<Block> blocks, NoiseProfile noise) {
    double found = 0;
    double expected = 0;
    for (Block block : blocks) {
      found += spectrum.fine(block);
      expected += block.isConstant() ? 0 : noise.variance(block.mean());
    }
    return expected > 0 ? Math.max(0, found / expected - 1) : 0;
  }

  private static NoiseCurve read(List<List<Block>> groups, NoiseSpectrum spectrum) {
    return new NoiseCurve(
        groups.stream()
            .map(group -> LevelBin.of(group, spectrum))
            .filter(bin -> bin.variance() > 0)
            .toList(),
        spectrum);
  }

  /** Whether the image has constant areas and edges, but no part that looks like noise. */
  private boolean isOfADrawing(List<Block> blocks) {
    long noisy =
        bins.stream()
            .filter(bin -> bin.texture() < 0.5)
            .flatMap(bin -> bin.flat().stream())
            .filter(Block::isBusy)
            .count();
    long constant = blocks.stream().filter(Block::isConstant).count();
    return constant > 0.1 * blocks.size() && noisy < 0.005 * blocks.size();
  }
}
