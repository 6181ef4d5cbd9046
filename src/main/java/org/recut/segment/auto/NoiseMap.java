package org.recut.segment.auto;

import org.recut.survey.Survey;

/**
 * The noise of a voxel in each leaf of a slab: the median of the estimates of the 27 leaves around
 * it. Near a soma most of those are rough with signal, so the smoothest of them sets a ceiling.
 */
final class NoiseMap {
  /** Chance alone puts the median about 1.25 times as high as the least. */
  private static final float MOST_OVER_LEAST = 1.4f;

  /** The ratio of coarse to fine noise that white noise reaches by chance... */
  private static final float WHITE = 1.05f;

  /** ...and the ratio of noise so coarse that smoothing does nothing to it. */
  private static final float MOST_GRAIN = 1.5f;

  private final float floor;
  private final float ceiling;
  private float[] fine = new float[0];
  private float[] coarse = fine;
  private float[] least = fine;

  NoiseMap(Survey survey) {
    floor = (float) survey.leastNoise();
    // The roughness of a mask is all signal.
    ceiling = survey.content() == Survey.Content.MASK ? floor : Float.POSITIVE_INFINITY;
  }

  /** Moves to the centre of a ring. */
  void update(SlabRing ring) {
    Slab slab = ring.slab(0);
    if (fine.length != slab.fineNoise().length) {
      fine = new float[slab.fineNoise().length];
      coarse = fine.clone();
      least = fine.clone();
    }
    estimate(
        ring.slab(-1).fineNoise(), slab.fineNoise(), ring.slab(1).fineNoise(), slab.maps(), fine);
    estimate(
        ring.slab(-1).coarseNoise(),
        slab.coarseNoise(),
        ring.slab(1).coarseNoise(),
        slab.maps(),
        coarse);
  }

  private void estimate(float[] a, float[] b, float[] c, LeafMaps maps, float[] out) {
    maps.median(a, b, c, out);
    // A blank margin, as stitching leaves, has no noise at all, and must not set the ceiling.
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(unlessBlank(a[i]), Math.min(unlessBlank(b[i]), unlessBlank(c[i])));
    }
    maps.least(least, least, least, least);
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(floor, Math.min(Math.min(ceiling, out[i]), MOST_OVER_LEAST * least[i]));
    }
  }

  private static float unlessBlank(float noise) {
    return noise == 0 ? Float.POSITIVE_INFINITY : noise;
  }

  /** By leaf, the noise if it has no grain. */
  float[] fine() {
    return fine;
  }

  /** Clutter and resampled noise have a grain, which smoothing does not average away. */
  RidgeEvidence.Noise of(int leaf) {
    float grain = Math.max(1, Math.min(MOST_GRAIN, coarse[leaf] / (WHITE * fine[leaf])));
    return new RidgeEvidence.Noise(fine[leaf], fine[leaf] * grain, floor);
  }
}
