package org.recut.grid;

import static org.recut.grid.SparseGrid.ABSENT;
import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import java.util.function.Supplier;
import org.recut.base.Job;

/** Separable filters on a sparse grid: an attribute is rewritten one unbroken run at a time. */
public final class Runs {
  private static final long FIRST_COLUMN = 0x0101010101010101L;

  private final SparseGrid grid;
  private final int axis;
  private final float[] values;
  private final Filter filter;
  private int[] voxels = new int[64];
  private float[] in = new float[64];
  private float[] out = new float[64];

  /** Rewrites one run. One thread uses one filter. */
  @FunctionalInterface
  public interface Filter {
    /** Computes {@code length} values; the run's first voxel is at {@code start} along the axis. */
    void apply(float[] in, float[] out, int length, int start);
  }

  private Runs(SparseGrid grid, int axis, float[] values, Filter filter) {
    this.grid = grid;
    this.axis = axis;
    this.values = values;
    this.filter = filter;
  }

  /** Filters every run along axis 0 (x), 1 (y) or 2 (z), in place and in parallel. */
  public static void filter(
      SparseGrid grid, int axis, float[] values, Supplier<Filter> filters, Job job) {
    job.forEach(
        grid.leafCount(),
        64,
        () -> new Runs(grid, axis, values, filters.get()),
        Runs::filterRunsStartingIn);
  }

  /** A filter that gives the greatest value within so many voxels along the run. */
  public static Filter maximum(int reach) {
    return (in, out, length, start) -> {
      for (int i = 0; i < length; i++) {
        float most = in[i];
        for (int j = Math.max(0, i - reach); j <= Math.min(length - 1, i + reach); j++) {
          most = in[j] > most ? in[j] : most;
        }
        out[i] = most;
      }
    };
  }

  /** A filter with the weights side, 1 - 2 side, side; beyond the run lies 0. */
  public static Filter smoothing(float side) {
    return (in, out, length, start) -> {
      for (int i = 0; i < length; i++) {
        float beside = (i > 0 ? in[i - 1] : 0) + (i + 1 < length ? in[i + 1] : 0);
        out[i] = (1 - 2 * side) * in[i] + side * beside;
      }
    };
  }

  private void filterRunsStartingIn(int leaf) {
    int before = beside(leaf, -EDGE);
    for (int plane = 0; plane < EDGE; plane++) {
      long starts = grid.mask(leaf, plane) & ~preceded(leaf, before, plane);
      for (; starts != 0; starts &= starts - 1) {
        int bit = Long.numberOfTrailingZeros(starts);
        filterRun(leaf, bit & 7, bit >> 3, plane);
      }
    }
  }

  private int beside(int leaf, int step) {
    return grid.leafAt(
        grid.origin(leaf, 0) + (axis == 0 ? step : 0),
        grid.origin(leaf, 1) + (axis == 1 ? step : 0),
        grid.origin(leaf, 2) + (axis == 2 ? step : 0));
  }

  /** The positions in a plane whose predecessor along the axis is active. */
  private long preceded(int leaf, int before, int plane) {
    if (axis == 2) {
      return plane > 0 ? grid.mask(leaf, plane - 1) : before == ABSENT ? 0 : grid.mask(before, 7);
    }
    long own = grid.mask(leaf, plane);
    long outer = before == ABSENT ? 0 : grid.mask(before, plane);
    return axis == 1
        ? own << 8 | outer >>> 56
        : own << 1 & ~FIRST_COLUMN | outer >>> 7 & FIRST_COLUMN;
  }

  private void filterRun(int firstLeaf, int x, int y, int z) {
    int first = axis == 0 ? x : axis == 1 ? y : z;
    int length = 0;
    for (int leaf = firstLeaf, at = first; leaf != ABSENT; ) {
      int voxel = grid.voxelIn(leaf, axis == 0 ? at : x, axis == 1 ? at : y, axis == 2 ? at : z);
      if (voxel == ABSENT) {
        break;
      }
      if (length == voxels.length) {
        voxels = Arrays.copyOf(voxels, 2 * length);
        in = Arrays.copyOf(in, 2 * length);
        out = new float[2 * length];
      }
      voxels[length] = voxel;
      in[length++] = values[voxel];
      if ((++at & 7) == 0) {
        leaf = beside(leaf, EDGE);
      }
    }
    filter.apply(in, out, length, grid.origin(firstLeaf, axis) + first);
    for (int i = 0; i < length; i++) {
      values[voxels[i]] = out[i];
    }
  }
}
