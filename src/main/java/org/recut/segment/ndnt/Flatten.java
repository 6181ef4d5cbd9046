package org.recut.segment.ndnt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * Rescales each plane's histogram by itself, so that neither its offset nor its gain matters. The
 * padding around a tomogram's disc or an aligned section becomes background.
 */
final class Flatten {
  private static final int KEPT = 1 << 14;

  /** The median becomes this, and the spread a twelfth of it, which keeps dark voxels positive. */
  private static final double LEVEL = FixedPoint.RANGE / 2.0;

  private static final double SPREAD = LEVEL / 12;

  /** A plane whose spread is further than this from the usual has other contents, not gain. */
  private static final double MAX_GAIN = 2;

  private static final int USUAL_PLANES = 15;

  /** A corner of this edge with a single value is padding: noise would not leave it so. */
  private static final int CORNER = 6;

  /** The padding is NaN if there is none. */
  private record Histogram(double median, double spread, float padding) {}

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
          float padding = plane.padding;
          double own = plane.spread > 0 ? plane.spread : usual;
          double gain = SPREAD / Math.max(usual / MAX_GAIN, Math.min(usual * MAX_GAIN, own));
          return value ->
              FixedPoint.clamp(LEVEL + ((float) value == padding ? 0 : value - median) * gain, 1);
        });
  }

  /** A stand-in for the spread, under which the image's whole range stays positive. */
  private static double withoutNoise(Field input, Job job) {
    Sample all = Sample.of(input, job);
    return Math.max(1, (all.quantile(1) - all.quantile(0)) * 2 * SPREAD / LEVEL);
  }

  private static Histogram measure(Field input, int z) {
    List<float[]> parts = new ArrayList<>();
    Sample.patches(input.size(), z, z + 1).forEach(patch -> parts.add(read(input, patch)));
    Sample all = new Sample(parts, KEPT);
    float corner = constantCorner(input, z);
    // A value that is not set apart from the middle of the histogram is a clipped background.
    boolean padded = corner < all.quantile(0.4) || corner > all.quantile(0.6);
    Sample tissue =
        padded ? new Sample(parts.stream().map(part -> without(part, corner)).toList(), KEPT) : all;
    float padding = padded ? corner : Float.NaN;
    return new Histogram(tissue.smoothQuantile(0.5), tissue.spread(), padding);
  }

  /** The value that fills at least two of a plane's corners, or NaN. */
  private static float constantCorner(Field input, int z) {
    Size size = input.size();
    List<Float> constants = new ArrayList<>();
    for (int i = 0; i < 4 && Math.min(size.x(), size.y()) >= 2 * CORNER; i++) {
      int x = i % 2 * (size.x() - CORNER);
      int y = i / 2 * (size.y() - CORNER);
      float[] values = read(input, new Box(x, y, z, x + CORNER, y + CORNER, z + 1));
      if (without(values, values[0]).length == 0) {
        if (constants.contains(values[0])) {
          return values[0];
        }
        constants.add(values[0]);
      }
    }
    return Float.NaN;
  }

  private static float[] without(float[] values, float unwanted) {
    int[] kept = IntStream.range(0, values.length).filter(i -> values[i] != unwanted).toArray();
    float[] others = new float[kept.length];
    for (int i = 0; i < kept.length; i++) {
      others[i] = values[kept[i]];
    }
    return others;
  }

  private static float[] read(Field input, Box box) {
    float[] values = new float[(int) box.voxels()];
    Sample.read(input, box, values);
    return values;
  }
}
