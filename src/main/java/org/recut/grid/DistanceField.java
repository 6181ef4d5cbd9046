package org.recut.grid;

import java.util.Arrays;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * The exact distance from each active voxel to the nearest background voxel, under any voxel size,
 * in time linear in the active voxels.
 *
 * <p>The squared distance is a lower envelope of parabolas along each axis in turn (Felzenszwalb
 * and Huttenlocher). A run of active voxels ends in background, which hides all that lies beyond
 * it, so each run is solved on its own and no background voxel is ever stored.
 */
public final class DistanceField {
  private DistanceField() {}

  /**
   * Distances in micrometres, by voxel. What lies outside the image is unknown rather than
   * background, so a cell cut by a face keeps its depth. With no background they are infinite.
   */
  public static float[] of(SparseGrid grid, Box image, VoxelSize voxelSize, Job job) {
    return acrossPlanes(
        grid, image, voxelSize.z(), squaredInPlane(grid, image, voxelSize, job), job);
  }

  /** The first part of {@link #of}: squared distances within each voxel's own plane. */
  public static float[] squaredInPlane(SparseGrid grid, Box image, VoxelSize voxelSize, Job job) {
    float[] squared = new float[grid.voxelCount()];
    Arrays.fill(squared, Float.POSITIVE_INFINITY);
    Runs.filter(
        grid, 0, squared, () -> new Envelope(voxelSize.x(), image.x0(), image.x1(), false), job);
    Runs.filter(
        grid, 1, squared, () -> new Envelope(voxelSize.y(), image.y0(), image.y1(), false), job);
    return squared;
  }

  /** The rest of {@link #of}, for planes so far apart; it works in place, and returns its array. */
  public static float[] acrossPlanes(
      SparseGrid grid, Box image, double spacingUm, float[] squaredInPlane, Job job) {
    Runs.filter(
        grid, 2, squaredInPlane, () -> new Envelope(spacingUm, image.z0(), image.z1(), true), job);
    return squaredInPlane;
  }

  private static final class Envelope implements Runs.Filter {
    /** Up to this length, trying every pair is quicker than building the envelope. */
    private static final int SHORT_RUN = 8;

    private final double spacingSquared;
    private final int low;
    private final int high;
    private final boolean last;
    private int[] apexes = new int[64];
    private double[] rulesFrom = new double[64];

    Envelope(double spacing, int low, int high, boolean last) {
      this.spacingSquared = spacing * spacing;
      this.low = low;
      this.high = high;
      this.last = last;
    }

    @Override
    public void apply(float[] in, float[] out, int length, int start) {
      int count = length <= SHORT_RUN ? 0 : build(in, length);
      for (int i = 0, k = 0; i < length; i++) {
        double steps = start > low ? i + 1 : Double.POSITIVE_INFINITY;
        steps = start + length < high && length - i < steps ? length - i : steps;
        double best = spacingSquared * steps * steps;
        if (length <= SHORT_RUN) {
          for (int j = 0; j < length; j++) {
            best = lower(best, in, i, j);
          }
        } else if (count > 0) {
          while (k + 1 < count && rulesFrom[k + 1] < i) {
            k++;
          }
          best = lower(best, in, i, apexes[k]);
        }
        out[i] = (float) (last ? Math.sqrt(best) : best);
      }
    }

    private double lower(double best, float[] in, int at, int apex) {
      double value = in[apex] + spacingSquared * (at - apex) * (at - apex);
      return value < best ? value : best;
    }

    private int build(float[] in, int length) {
      if (apexes.length < length) {
        apexes = new int[2 * length];
        rulesFrom = new double[2 * length];
      }
      int count = 0;
      for (int q = 0; q < length; q++) {
        if (in[q] == Float.POSITIVE_INFINITY) {
          continue;
        }
        while (count > 0 && crossing(in, apexes[count - 1], q) <= rulesFrom[count - 1]) {
          count--;
        }
        rulesFrom[count] =
            count == 0 ? Double.NEGATIVE_INFINITY : crossing(in, apexes[count - 1], q);
        apexes[count++] = q;
      }
      return count;
    }

    private double crossing(float[] in, int p, int q) {
      return (((double) in[q] - in[p]) / (spacingSquared * (q - p)) + p + q) / 2;
    }
  }
}
