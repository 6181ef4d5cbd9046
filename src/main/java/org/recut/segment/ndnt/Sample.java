package org.recut.segment.ndnt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Values from patches that are spread evenly over an image, whose size alone decides where. */
final class Sample {
  private static final int PATCH_EDGE = 128;
  private static final int PATCH_DEPTH = 4;
  private static final int PATCHES_ACROSS = 3;
  private static final int PATCHES_DEEP = 6;
  private static final int KEPT = 1 << 18;

  /** The interquartile range of a normal distribution, in standard deviations. */
  private static final double NORMAL_IQR = 1.349;

  private final float[] sorted;

  /** Keeps about {@code kept} of the values. */
  Sample(List<float[]> parts, int kept) {
    int total = parts.stream().mapToInt(part -> part.length).sum();
    // An odd step does not fall in with the width of a patch.
    int step = total / kept | 1;
    sorted = new float[(total + step - 1) / step];
    int count = 0;
    int at = 0;
    for (float[] part : parts) {
      for (; at < part.length; at += step) {
        sorted[count++] = part[at];
      }
      at -= part.length;
    }
    Arrays.sort(sorted);
  }

  /** Samples a quantity, which the reader gives for every voxel of a box. */
  static Sample of(Size size, Job job, BiConsumer<Box, float[]> reader) {
    List<Box> patches = new ArrayList<>();
    for (int[] z : spans(size.z(), PATCH_DEPTH, PATCHES_DEEP)) {
      patches.addAll(patches(size, z[0], z[1]));
    }
    return new Sample(
        job.map(
            patches.size(),
            i -> {
              float[] values = new float[(int) patches.get(i).voxels()];
              reader.accept(patches.get(i), values);
              return values;
            }),
        KEPT);
  }

  static Sample of(Field field, Job job) {
    return of(field.size(), job, (box, into) -> read(field, box, into));
  }

  static void read(Field field, Box box, float[] into) {
    Planes planes = field.open(box);
    int[] plane = new int[box.width() * box.height()];
    for (int at = 0; at < into.length; at += plane.length) {
      planes.next(plane);
      for (int i = 0; i < plane.length; i++) {
        into[at + i] = plane[i];
      }
    }
  }

  /** The patches between two planes. */
  static List<Box> patches(Size size, int z0, int z1) {
    List<Box> patches = new ArrayList<>();
    for (int[] y : spans(size.y(), PATCH_EDGE, PATCHES_ACROSS)) {
      for (int[] x : spans(size.x(), PATCH_EDGE, PATCHES_ACROSS)) {
        patches.add(new Box(x[0], y[0], z0, x[1], y[1], z1));
      }
    }
    return patches;
  }

  private static int[][] spans(int extent, int length, int count) {
    if (extent <= length * count) {
      return new int[][] {{0, extent}};
    }
    int[][] spans = new int[count][];
    for (int i = 0; i < count; i++) {
      int start = (int) ((2L * i + 1) * extent / (2L * count)) - length / 2;
      spans[i] = new int[] {start, start + length};
    }
    return spans;
  }

  double quantile(double share) {
    return sorted[(int) Math.min(sorted.length - 1, share * sorted.length)];
  }

  /** As {@link #quantile}, but with equal values spread out, so that it moves smoothly. */
  double smoothQuantile(double share) {
    double value = quantile(share);
    int first = countBelow(Math.nextDown(value));
    int end = countBelow(value);
    double under = first > 0 ? value - sorted[first - 1] : 0;
    double over = end < sorted.length ? sorted[end] - value : 0;
    return value + Math.min(under, over) * ((share * sorted.length - first) / (end - first) - 0.5);
  }

  /** The share of the values that are at most this. */
  double shareUpTo(double value) {
    return countBelow(value) / (double) sorted.length;
  }

  private int countBelow(double inclusive) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= inclusive) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A standard deviation that the structures, being few, hardly affect. */
  double spread() {
    return (smoothQuantile(0.75) - smoothQuantile(0.25)) / NORMAL_IQR;
  }

  double mean() {
    double sum = 0;
    for (float value : sorted) {
      sum += value;
    }
    return sum / sorted.length;
  }

  double largestMagnitude() {
    return Math.max(-quantile(0), quantile(1));
  }
}
