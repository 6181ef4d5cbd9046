package org.recut.segment.ndnt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;
import org.recut.volume.Box;

/** Rescales each plane's histogram by itself, so that neither its offset nor its gain matters. */
final class Flatten {
  private static final int KEPT = 1 << 14;

  /** The median becomes this, and the spread a twelfth of it, which keeps dark voxels positive. */
  private static final double LEVEL = FixedPoint.RANGE / 2.0;

  private static final double SPREAD = LEVEL / 12;

  /** A plane whose spread is further than this from the usual has other contents, not gain. */
  private static final double MAX_GAIN = 2;

  private Flatten() {}

  static Field apply(Field input, Job job) {
    int depth = input.size().z();
    double[] medians = new double[depth];
    double[] spreads = new double[depth];
    job.monitor().begin("Measuring planes", depth);
    job.forEach(
        depth,
        z -> {
          Sample plane = sample(input, z);
          medians[z] = plane.smoothQuantile(0.5);
          spreads[z] = plane.spread();
          job.monitor().advance(1);
        });
    double[] known = Arrays.stream(spreads).filter(spread -> spread > 0).sorted().toArray();
    double usual = known.length > 0 ? known[known.length / 2] : withoutNoise(input, job);
    return input.map(
        z -> {
          double median = medians[z];
          double own = spreads[z] > 0 ? spreads[z] : usual;
          double gain = SPREAD / Math.max(usual / MAX_GAIN, Math.min(usual * MAX_GAIN, own));
          return value -> FixedPoint.clamp(LEVEL + (value - median) * gain, 1);
        });
  }

  /** A stand-in for the spread, under which the image's whole range stays positive. */
  private static double withoutNoise(Field input, Job job) {
    Sample all = Sample.of(input, job);
    return Math.max(1, (all.quantile(1) - all.quantile(0)) * 2 * SPREAD / LEVEL);
  }

  private static Sample sample(Field input, int z) {
    List<float[]> parts = new ArrayList<>();
    for (Box patch : Sample.patches(input.size(), z, z + 1)) {
      float[] values = new float[(int) patch.voxels()];
      Sample.read(input, patch, values);
      parts.add(values);
    }
    return new Sample(parts, KEPT);
  }
}
