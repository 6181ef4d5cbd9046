package org.recut.segment.ndnt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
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

  private static final int USUAL_PLANES = 15;

  private record Histogram(double median, double spread) {}

  private Flatten() {}

  static Field apply(Field input, Job job) {
    int depth = input.size().z();
    // A plane is measured when it is first needed, so that a preview reads few of them.
    Map<Integer, Histogram> measured = new ConcurrentHashMap<>();
    IntFunction<Histogram> histogram = z -> measured.computeIfAbsent(z, at -> measure(input, at));
    int count = Math.min(depth, USUAL_PLANES);
    double[] known =
        job.map(count, i -> histogram.apply((int) ((2L * i + 1) * depth / (2L * count)))).stream()
            .mapToDouble(Histogram::spread)
            .filter(spread -> spread > 0)
            .sorted()
            .toArray();
    double usual = known.length > 0 ? known[known.length / 2] : withoutNoise(input, job);
    return input.map(
        z -> {
          Histogram plane = histogram.apply(z);
          double median = plane.median;
          double own = plane.spread > 0 ? plane.spread : usual;
          double gain = SPREAD / Math.max(usual / MAX_GAIN, Math.min(usual * MAX_GAIN, own));
          return value -> FixedPoint.clamp(LEVEL + (value - median) * gain, 1);
        });
  }

  /** A stand-in for the spread, under which the image's whole range stays positive. */
  private static double withoutNoise(Field input, Job job) {
    Sample all = Sample.of(input, job);
    return Math.max(1, (all.quantile(1) - all.quantile(0)) * 2 * SPREAD / LEVEL);
  }

  private static Histogram measure(Field input, int z) {
    List<float[]> parts = new ArrayList<>();
    for (Box patch : Sample.patches(input.size(), z, z + 1)) {
      float[] values = new float[(int) patch.voxels()];
      Sample.read(input, patch, values);
      parts.add(values);
    }
    Sample sample = new Sample(parts, KEPT);
    return new Histogram(sample.smoothQuantile(0.5), sample.spread());
  }
}
