package org.recut.segment.ndnt;

import java.util.Arrays;
import org.recut.base.Job;
import org.recut.volume.VoxelSize;

/** What may be done to the grey levels before thresholding. Each adapts to a sample of them. */
public enum Filter {
  /** Stretches the histogram between its 0.1 and 99.9 percentiles over the range from zero up. */
  RESCALE,
  /** Replaces each grey level by its rank. */
  EQUALISE,
  /** Gives every plane the same median and spread, which removes bands along z. */
  FLATTEN,
  /** Smooths where the local variance is no more than the image's mean one. */
  WIENER;

  private static final double CLIPPED = 0.001;
  private static final int LEVELS = 1 << 16;

  Field apply(Field input, VoxelSize voxel, Job job) {
    return switch (this) {
      case RESCALE -> rescale(input, Sample.of(input, job));
      case EQUALISE -> equalise(input, Sample.of(input, job));
      case FLATTEN -> Flatten.apply(input, job);
      case WIENER -> Wiener.apply(input, voxel, job);
    };
  }

  private static Field rescale(Field input, Sample sample) {
    // Where structures are rarer than the share that is clipped, clipping would erase them.
    double clipped = sample.quantile(CLIPPED) < sample.quantile(1 - CLIPPED) ? CLIPPED : 0;
    double low = sample.quantile(clipped);
    double gain = FixedPoint.RANGE / Math.max(1, sample.quantile(1 - clipped) - low);
    return input.map(
        z -> value -> Math.min(FixedPoint.RANGE, FixedPoint.clamp((value - low) * gain, 0)));
  }

  private static Field equalise(Field input, Sample sample) {
    double low = sample.quantile(0);
    double step = Math.max(1, (sample.quantile(1) - low) / (LEVELS - 1));
    int[] ranks = new int[LEVELS];
    Arrays.setAll(ranks, i -> (int) (FixedPoint.RANGE * sample.shareUpTo(low + (i + 0.5) * step)));
    return input.map(
        z -> value -> ranks[Math.min(LEVELS - 1, FixedPoint.clamp((value - low) / step + 0.5, 0))]);
  }
}
