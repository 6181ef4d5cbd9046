package org.recut.grid;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * The voxels of a grid that lie in a box, listed leaf after leaf with their positions, so that work
 * on them is a plain loop. A box that may be large is taken a portion at a time: {@code for
 * (patch.start(box); patch.next(); )}. One thread uses one patch, again and again.
 */
public final class Patch {
  /** A portion ends with the leaf that takes it to so many voxels. */
  private static final int PORTION = 4096;

  private final SparseGrid grid;
  private final IntList leaves = new IntList();
  private int[] voxels = new int[0];
  private int[] xs = voxels;
  private int[] ys = voxels;
  private int[] zs = voxels;
  private int size;
  private Box box = Size.ZERO.box();
  private int nextLeaf;

  /** An empty patch of a grid. */
  public Patch(SparseGrid grid) {
    this.grid = grid;
  }

  /** Moves to a box, and lists all its voxels at once. */
  public Patch load(Box place) {
    start(place);
    fill(Integer.MAX_VALUE);
    return this;
  }

  /** Moves to a box, before its first portion. */
  public void start(Box place) {
    box = place;
    grid.leavesIn(box, leaves);
    nextLeaf = 0;
  }

  /** The same, for only those of its leaves that pass a test. */
  public void start(Box place, IntPredicate wanted) {
    start(place);
    leaves.retain(wanted);
  }

  /** Lists the next portion, unless there is none. */
  public boolean next() {
    fill(PORTION);
    return size > 0;
  }

  private void fill(int enough) {
    size = 0;
    while (size < enough && nextLeaf < leaves.size()) {
      add(leaves.get(nextLeaf++));
    }
  }

  private void add(int leaf) {
    reserve(grid.firstVoxel(leaf + 1) - grid.firstVoxel(leaf));
    int x = grid.origin(leaf, 0);
    int y = grid.origin(leaf, 1);
    int z = grid.origin(leaf, 2);
    long columns = span(box.x0() - x, box.x1() - x, 1) * LeafPlanes.FIRST_COLUMN;
    long inside = columns & span(box.y0() - y, box.y1() - y, EDGE);
    int end = Math.min(EDGE, box.z1() - z);
    int count = size;
    for (int plane = Math.max(0, box.z0() - z); plane < end; plane++) {
      long mask = grid.mask(leaf, plane);
      int first = grid.firstVoxel(leaf, plane);
      for (long bits = mask & inside; bits != 0; bits &= bits - 1, count++) {
        int bit = Long.numberOfTrailingZeros(bits);
        voxels[count] = first + Long.bitCount(mask & (1L << bit) - 1);
        xs[count] = x + (bit & 7);
        ys[count] = y + (bit >> 3);
        zs[count] = z + plane;
      }
    }
    size = count;
  }

  /** The bits of lanes {@code from} up to {@code to}, of eight lanes of a width; never none. */
  private static long span(int from, int to, int width) {
    return -1L << width * Math.max(0, from) & -1L >>> Long.SIZE - width * Math.min(EDGE, to);
  }

  private void reserve(int more) {
    if (size + more > voxels.length) {
      int capacity = 2 * (size + more);
      voxels = Arrays.copyOf(voxels, capacity);
      xs = Arrays.copyOf(xs, capacity);
      ys = Arrays.copyOf(ys, capacity);
      zs = Arrays.copyOf(zs, capacity);
    }
  }

  public int size() {
    return size;
  }

  /** The number in the grid of the patch's i-th voxel. */
  public int voxel(int i) {
    return voxels[i];
  }

  public int x(int i) {
    return xs[i];
  }

  public int y(int i) {
    return ys[i];
  }

  public int z(int i) {
    return zs[i];
  }

  public Voxel position(int i) {
    return new Voxel(xs[i], ys[i], zs[i]);
  }
}
