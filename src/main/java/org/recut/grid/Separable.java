package org.recut.grid;

import org.recut.base.IntList;
import org.recut.base.Job;

/** Filters along one axis of a sparse grid, in place. They stop at the ends of its {@link Runs}. */
public final class Separable {
  /** Wider gaps than this would be most of the line of runs. */
  private static final int MOST_GAP = 8;

  private Separable() {}

  /** Raises each value, none of them negative, to the greatest within so many voxels in its run. */
  public static void maximum(SparseGrid grid, int axis, float[] values, int reach, Job job) {
    Runs.filter(
        grid,
        axis,
        values,
        () -> reach > MOST_GAP ? new FarMaximum(reach) : new Maximum(reach),
        job);
  }

  /** Smooths with the weights side, 1 - 2 side, side; beyond a run lies 0. */
  public static void smooth(SparseGrid grid, int axis, float[] values, float side, Job job) {
    Runs.filter(grid, axis, values, () -> new Smoothing(side), job);
  }

  private record Maximum(int gap) implements Runs.Filter {
    /** Each pass doubles the window that a place has the greatest value of, from there on. */
    @Override
    public void apply(float[] in, float[] out, int length, IntList runs) {
      int window = 1;
      for (; 2 * window <= 2 * gap; window *= 2) {
        greater(in, window, in, 0, length - window);
      }
      greater(in, 2 * gap + 1 - window, out, gap, length - 2 * gap);
    }

    /** Floats that are not negative order as their bits do, which compare with no branch. */
    private static void greater(float[] in, int apart, float[] out, int at, int count) {
      for (int i = 0; i < count; i++) {
        out[at + i] =
            Float.intBitsToFloat(
                Math.max(Float.floatToRawIntBits(in[i]), Float.floatToRawIntBits(in[i + apart])));
      }
    }
  }

  /** The same run by run, for a reach that may be far longer than the runs. */
  private record FarMaximum(int reach) implements Runs.Filter {
    @Override
    public int gap() {
      return 0;
    }

    @Override
    public void apply(float[] in, float[] out, int length, IntList runs) {
      for (int run = 0; run < runs.size(); run += 3) {
        int from = runs.get(run);
        int last = from + runs.get(run + 1) - 1;
        for (int i = from; i <= last; i++) {
          float most = 0;
          for (int j = i - Math.min(reach, i - from); j <= i + Math.min(reach, last - i); j++) {
            most = in[j] > most ? in[j] : most;
          }
          out[i] = most;
        }
      }
    }
  }

  private record Smoothing(float side) implements Runs.Filter {
    @Override
    public int gap() {
      return 1;
    }

    @Override
    public void apply(float[] in, float[] out, int length, IntList runs) {
      for (int i = 1; i < length - 1; i++) {
        out[i] = (1 - 2 * side) * in[i] + side * (in[i - 1] + in[i + 1]);
      }
    }
  }
}
