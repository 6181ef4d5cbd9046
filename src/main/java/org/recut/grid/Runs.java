package org.recut.grid;

import static org.recut.grid.SparseGrid.ABSENT;
import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import java.util.function.Supplier;
import org.recut.base.IntList;
import org.recut.base.Job;

/**
 * Separable filters on a sparse grid: an attribute is rewritten along the unbroken runs of one
 * axis. A run is only a few voxels long, so many are laid end to end, with zeros between them, and
 * filtered in one loop.
 */
final class Runs {
  /** A line is filtered once it is this long. */
  private static final int BATCH = 2048;

  /** How many leaves a thread takes at a time. */
  private static final int BATCH_LEAVES = 128;

  private final SparseGrid grid;
  private final int axis;
  private final float[] values;
  private final Filter filter;
  private final int gap;

  /** The voxel at each place of the line, or ABSENT between runs. */
  private int[] voxels = new int[0];

  private float[] line = new float[0];
  private float[] spare = line;
  private int length;

  /**
   * For each run in turn: its place in the line, its length, and where it starts along the axis.
   */
  private final IntList runs = new IntList();

  /** Rewrites runs. One thread uses one filter. */
  interface Filter {
    /** How many zeros it needs before, between and after the runs. */
    int gap();

    /** Computes the runs' values in {@code out}. It may spoil {@code in}. */
    void apply(float[] in, float[] out, int length, IntList runs);
  }

  private Runs(SparseGrid grid, int axis, float[] values, Filter filter) {
    this.grid = grid;
    this.axis = axis;
    this.values = values;
    this.filter = filter;
    gap = filter.gap();
    length = gap;
  }

  /** Filters every run along axis 0 (x), 1 (y) or 2 (z), in place and in parallel. */
  static void filter(SparseGrid grid, int axis, float[] values, Supplier<Filter> filters, Job job) {
    job.forEach(
        (grid.leafCount() + BATCH_LEAVES - 1) / BATCH_LEAVES,
        1,
        () -> new Runs(grid, axis, values, filters.get()),
        (runs, batch) -> runs.filterFrom(batch * BATCH_LEAVES));
  }

  private void filterFrom(int firstLeaf) {
    int end = Math.min(grid.leafCount(), firstLeaf + BATCH_LEAVES);
    for (int leaf = firstLeaf; leaf < end; leaf++) {
      addRunsStartingIn(leaf);
      if (length > BATCH || leaf == end - 1) {
        flush();
      }
    }
  }

  private void addRunsStartingIn(int leaf) {
    int before = beside(leaf, -EDGE);
    int after = beside(leaf, EDGE);
    for (int plane = 0; plane < EDGE; plane++) {
      long starts = grid.mask(leaf, plane) & ~preceded(leaf, before, plane);
      for (; starts != 0; starts &= starts - 1) {
        addRun(leaf, after, plane << 6 | Long.numberOfTrailingZeros(starts));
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
        : own << 1 & ~LeafPlanes.FIRST_COLUMN | outer >>> 7 & LeafPlanes.FIRST_COLUMN;
  }

  /** The start is one of a leaf's 512 bits. */
  private void addRun(int firstLeaf, int secondLeaf, int start) {
    int shift = 3 * axis;
    int first = start >> shift & 7;
    int place = length;
    boolean onward = follow(firstLeaf, start, EDGE - first);
    for (int leaf = secondLeaf; onward && leaf != ABSENT; ) {
      onward = follow(leaf, start - (first << shift), EDGE);
      leaf = onward ? beside(leaf, EDGE) : ABSENT;
    }
    runs.add(place);
    runs.add(length - place);
    runs.add(grid.origin(firstLeaf, axis) + first);
    length += gap;
  }

  /** Adds a run's voxels within one leaf, and says whether it goes on to the leaf's far side. */
  private boolean follow(int leaf, int start, int most) {
    if (length + EDGE + gap > voxels.length) {
      int old = voxels.length;
      voxels = Arrays.copyOf(voxels, 2 * (BATCH + length + gap));
      Arrays.fill(voxels, old, voxels.length, ABSENT);
    }
    int step = 1 << 3 * axis;
    int end = length + most;
    for (int bit = start; length < end; bit += step) {
      int voxel = grid.voxelIn(leaf, bit);
      if (voxel == ABSENT) {
        return false;
      }
      voxels[length++] = voxel;
    }
    return true;
  }

  private void flush() {
    if (!runs.isEmpty()) {
      if (line.length < length) {
        line = new float[voxels.length];
        spare = new float[voxels.length];
      }
      gather();
      filter.apply(line, spare, length, runs);
      scatter();
      Arrays.fill(voxels, 0, length, ABSENT);
      runs.clear();
      length = gap;
    }
  }

  /** Between runs it reads voxel 0 and masks the bits away, which spares a branch. */
  private void gather() {
    for (int i = 0; i < length; i++) {
      int inRun = ~voxels[i] >> 31;
      line[i] = Float.intBitsToFloat(Float.floatToRawIntBits(values[voxels[i] & inRun]) & inRun);
    }
  }

  /** Closes the gaps first, for the same reason. */
  private void scatter() {
    int count = 0;
    for (int i = 0; i < length; i++) {
      int voxel = voxels[i];
      voxels[count] = voxel;
      spare[count] = spare[i];
      count += ~voxel >>> 31;
    }
    for (int i = 0; i < count; i++) {
      values[voxels[i]] = spare[i];
    }
  }
}
