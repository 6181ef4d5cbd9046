package org.recut.segment;

import org.recut.base.Job;
import org.recut.base.Tune;
import org.recut.grid.FloatGrid;
import org.recut.grid.Runs;
import org.recut.volume.VoxelSize;

/**
 * Trims the blur around bright structures. Where the noise is low, or has been clipped away, a test
 * against it keeps a wide skirt that merges neighbours, and every faint fleck besides.
 */
final class Skirts {
  /** A voxel stays if it has this share of the greatest contrast near it... */
  private static final float OF_LOCAL_PEAK = Tune.f("peak", 0.4);

  /** ...and this share of the contrast that is typical of the image's signal. */
  private static final float OF_TYPICAL = Tune.f("floor", 0.06);

  /** How near is near, in voxels along the finest axis. */
  private static final double REACH_VOXELS = Tune.f("reach", 3);

  private Skirts() {}

  static FloatGrid trim(FloatGrid signal, VoxelSize voxelSize, Job job) {
    float[] values = signal.values();
    float[] peaks = values.clone();
    for (int axis = 0; axis < 3; axis++) {
      int reach = (int) Math.ceil(REACH_VOXELS * voxelSize.finest() / voxelSize.along(axis) - 0.1);
      Runs.filter(signal.grid(), axis, peaks, () -> Runs.maximum(reach), job);
    }
    float floor = OF_TYPICAL * typical(values);
    return signal.filter(v -> values[v] >= floor && values[v] >= OF_LOCAL_PEAK * peaks[v], job);
  }

  /** The contrast above which half of all the light is: faint flecks are many, but weigh little. */
  private static float typical(float[] values) {
    int[] counts = new int[1 << 15];
    for (float value : values) {
      counts[Float.floatToRawIntBits(value) >>> 16]++;
    }
    double[] light = new double[counts.length + 1];
    for (int level = 0; level < counts.length; level++) {
      light[level + 1] =
          light[level] + (counts[level] == 0 ? 0 : counts[level] * (double) value(level));
    }
    int level = 0;
    while (light[level + 1] < light[counts.length] / 2) {
      level++;
    }
    return value(level);
  }

  private static float value(int level) {
    return Float.intBitsToFloat(level << 16);
  }
}
