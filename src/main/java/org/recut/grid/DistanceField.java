package org.recut.grid;

import java.util.Arrays;
import org.recut.base.IntList;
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
  private static float[] squaredInPlane(SparseGrid grid, Box image, VoxelSize voxelSize, Job job) {
    float[] squared = new float[grid.voxelCount()];
    Arrays.fill(squared, Float.POSITIVE_INFINITY);
    Runs.filter(
        grid, 0, squared, () -> new Envelope(voxelSize.x(), image.x0(), image.x1(), false), job);
    Runs.filter(
        grid, 1, squared, () -> new Envelope(voxelSize.y(), image.y0(), image.y1(), false), job);
    return squared;
  }

  /** The rest of {@link #of}, for planes so far apart; it works in place, and returns its array. */
  private static float[] acrossPlanes(
      SparseGrid grid, Box image, double spacingUm, float[] squaredInPlane, Job job) {
    Runs.filter(
        grid, 2, squaredInPlane, () -> new Envelope(spacingUm, image.z0(), image.z1(), true), job);
    return squaredInPlane;
  }

  private static final class Envelope implements Runs.Filter {
    /** In a run up to twice this long, no voxel is farther than this from the background. */
    private static final int TAPS = 4;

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
    public int gap() {
      return 1;
    }

    /** The zeros between the runs are their background, so one loop solves all the short ones. */
    @Override
    public void apply(float[] in, float[] out, int length, IntList runs) {
      nearby(in, out, length);
      for (int run = 0; run < runs.size(); run += 3) {
        int at = runs.get(run);
        int count = runs.get(run + 1);
        int start = runs.get(run + 2);
        if (count > 2 * TAPS
            || start <= low
            || start + count >= high
            || at < TAPS
            || at + count + TAPS > length) {
          solve(in, out, at, at + count, start > low, start + count < high);
        }
      }
    }

    private void nearby(float[] in, float[] out, int length) {
      for (int i = TAPS; i < length - TAPS; i++) {
        // Doubles that are not negative order as their bits do, which compare with no branch.
        long best = Double.doubleToRawLongBits(in[i]);
        for (int k = 1; k <= TAPS; k++) {
          int nearer =
              Math.min(Float.floatToRawIntBits(in[i - k]), Float.floatToRawIntBits(in[i + k]));
          long by =
              Double.doubleToRawLongBits(Float.intBitsToFloat(nearer) + spacingSquared * k * k)
                  - best;
          best += by & by >> 63;
        }
        out[i] = result(Double.longBitsToDouble(best));
      }
    }

    private float result(double squared) {
      return (float) (last ? Math.sqrt(squared) : squared);
    }

    /** One run, either end of which may be at a face of the image instead of at background. */
    private void solve(float[] in, float[] out, int from, int to, boolean before, boolean after) {
      int count = build(in, from, to);
      for (int i = from, k = 0; i < to; i++) {
        double steps = before ? i - from + 1 : Double.POSITIVE_INFINITY;
        steps = after && to - i < steps ? to - i : steps;
        double best = spacingSquared * steps * steps;
        if (count > 0) {
          while (k + 1 < count && rulesFrom[k + 1] < i - from) {
            k++;
          }
          best = lower(best, in, i, apexes[k]);
        }
        out[i] = result(best);
      }
    }

    private double lower(double best, float[] in, int at, int apex) {
      double value = in[apex] + spacingSquared * (at - apex) * (at - apex);
      return value < best ? value : best;
    }

    /** Crossings are counted from the run's start, so that its place in the line rounds nothing. */
    private int build(float[] in, int from, int to) {
      if (apexes.length < to - from) {
        apexes = new int[2 * (to - from)];
        rulesFrom = new double[apexes.length];
      }
      int count = 0;
      for (int q = from; q < to; q++) {
        if (in[q] != Float.POSITIVE_INFINITY) {
          double crossing = Double.NEGATIVE_INFINITY;
          for (; count > 0; count--) {
            int p = apexes[count - 1];
            crossing =
                (((double) in[q] - in[p]) / (spacingSquared * (q - p)) + (p - from) + (q - from))
                    / 2;
            if (crossing > rulesFrom[count - 1]) {
              break;
            }
          }
          rulesFrom[count] = crossing;
          apexes[count++] = q;
        }
      }
      return count;
    }
  }
}
