package org.recut.grid;

import static org.recut.grid.SparseGrid.EDGE;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.recut.base.IntList;
import org.recut.base.Job;

/**
 * The 26-connected components of a grid, numbered in the order of their first voxels.
 *
 * @param labels each voxel's component
 * @param firstVoxels each component's lowest voxel
 * @param sizes each component's number of voxels
 */
public record Components(int[] labels, int[] firstVoxels, int[] sizes) {
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  private static final int BATCH_LEAVES = 256;

  /**
   * Labels a grid by a lock-free union-find, in which links only ever lead to lower voxels. What it
   * joins are the pieces of each plane of each leaf, which a few operations on a word find.
   */
  public static Components of(SparseGrid grid, Job job) {
    int[] above = new int[grid.voxelCount()];
    job.forEach(
        grid.leafCount(), BATCH_LEAVES, () -> above, (own, leaf) -> markPieces(grid, leaf, own));
    job.forEach(
        grid.leafCount(), BATCH_LEAVES, () -> above, (own, leaf) -> joinPieces(grid, leaf, own));
    IntList firstVoxels = new IntList();
    IntList sizes = new IntList();
    for (int leaf = 0; leaf < grid.leafCount(); leaf++) {
      number(grid.firstVoxel(leaf), grid.firstVoxel(leaf + 1), above, firstVoxels, sizes);
    }
    return new Components(above, firstVoxels.toArray(), sizes.toArray());
  }

  /** Replaces links by labels; the lower voxels have theirs already. */
  private static void number(int from, int to, int[] above, IntList firstVoxels, IntList sizes) {
    for (int voxel = from; voxel < to; voxel++) {
      if (above[voxel] == voxel) {
        above[voxel] = sizes.size();
        firstVoxels.add(voxel);
        sizes.add(1);
      } else {
        int label = above[above[voxel]];
        above[voxel] = label;
        sizes.set(label, sizes.get(label) + 1);
      }
    }
  }

  private static void markPieces(SparseGrid grid, int leaf, int[] above) {
    for (int plane = 0; plane < EDGE; plane++) {
      for (long left = grid.mask(leaf, plane); left != 0; ) {
        long piece = LeafPlanes.firstPiece(left);
        int first = grid.firstOf(leaf, plane, piece);
        for (left ^= piece; piece != 0; piece &= piece - 1) {
          above[grid.firstOf(leaf, plane, piece)] = first;
        }
      }
    }
  }

  private static void joinPieces(SparseGrid grid, int leaf, int[] above) {
    for (int plane = 0; plane < EDGE; plane++) {
      for (long left = grid.mask(leaf, plane); left != 0; ) {
        long piece = LeafPlanes.firstPiece(left);
        joinEarlier(grid, leaf, plane, piece, above);
        left ^= piece;
      }
    }
  }

  /** The earlier directions, taken in leaves along x and y, lead to all that it may touch. */
  private static void joinEarlier(SparseGrid grid, int leaf, int plane, long piece, int[] above) {
    int root = grid.firstOf(leaf, plane, piece);
    for (int d = 0; d < Directions.COUNT / 2; d++) {
      long reached = LeafPlanes.reach(piece, Directions.dx(d), Directions.dy(d));
      if (reached == 0) {
        continue;
      }
      int z = grid.origin(leaf, 2) + plane + Directions.dz(d);
      int other =
          grid.leafAt(
              grid.origin(leaf, 0) + EDGE * Directions.dx(d),
              grid.origin(leaf, 1) + EDGE * Directions.dy(d),
              z);
      long touched = other == SparseGrid.ABSENT ? 0 : reached & grid.mask(other, z & 7);
      for (; touched != 0; touched ^= LeafPlanes.firstPiece(touched)) {
        root = union(above, root, grid.firstOf(other, z & 7, touched));
      }
    }
  }

  private static int union(int[] above, int a, int b) {
    int first = a;
    int second = b;
    while (true) {
      first = find(above, first);
      second = find(above, second);
      int low = Math.min(first, second);
      int high = Math.max(first, second);
      if (low == high || INTS.compareAndSet(above, high, high, low)) {
        return low;
      }
    }
  }

  /** Halving a path needs no lock: whichever write wins, it names an ancestor. */
  private static int find(int[] above, int voxel) {
    int at = voxel;
    for (int next = above[at]; next != at; next = above[at]) {
      int beyond = above[next];
      if (beyond != next) {
        above[at] = beyond;
      }
      at = beyond;
    }
    return at;
  }

  public int count() {
    return sizes.length;
  }

  /** The size of the component that a voxel is in. */
  public int sizeAt(int voxel) {
    return sizes[labels[voxel]];
  }
}
