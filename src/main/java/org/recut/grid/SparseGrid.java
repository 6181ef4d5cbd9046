package org.recut.grid;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * An immutable set of voxels, stored as leaves of 8 x 8 x 8 with a 512-bit mask each.
 *
 * <p>Active voxels are numbered from 0, leaf after leaf, and within a leaf by their rank in its
 * mask. An attribute is therefore a plain primitive array of {@link #voxelCount} elements. Equal
 * sets are numbered equally, however they were put together.
 */
public final class SparseGrid {
  /** A leaf's edge, in voxels. */
  public static final int EDGE = 8;

  /** A leaf's extent. */
  public static final Size LEAF = new Size(EDGE, EDGE, EDGE);

  /** The voxels of a leaf. Its bit {@code 64 * z + 8 * y + x} stands for local (x, y, z). */
  public static final int LEAF_VOXELS = EDGE * EDGE * EDGE;

  /** What a look-up gives where there is no leaf or no active voxel. */
  public static final int ABSENT = -1;

  private static final long[] NO_VOXELS = new long[EDGE];

  private final LeafIndex index;
  private final int[] origins;
  private final long[] masks;

  /** For each word of the masks, and one more, the number of active voxels before it. */
  private final int[] ranks;

  SparseGrid(LeafIndex index, int[] origins, long[] masks) {
    this.index = index;
    this.origins = origins;
    this.masks = masks;
    ranks = new int[masks.length + 1];
    for (int word = 0; word < masks.length; word++) {
      ranks[word + 1] = Math.addExact(ranks[word], Long.bitCount(masks[word]));
    }
  }

  /** Receives active voxels. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int voxel, int x, int y, int z);
  }

  /** The grid of some of these voxels, given as masks for these leaves, which it may overwrite. */
  SparseGrid only(long[] kept) {
    int[] keptOrigins = new int[origins.length];
    int count = 0;
    for (int leaf = 0; leaf < leafCount(); leaf++) {
      if (Arrays.mismatch(kept, EDGE * leaf, EDGE * (leaf + 1), NO_VOXELS, 0, EDGE) >= 0) {
        System.arraycopy(kept, EDGE * leaf, kept, EDGE * count, EDGE);
        System.arraycopy(origins, 3 * leaf, keptOrigins, 3 * count++, 3);
      }
    }
    keptOrigins = Arrays.copyOf(keptOrigins, 3 * count);
    return new SparseGrid(
        new LeafIndex(keptOrigins), keptOrigins, Arrays.copyOf(kept, EDGE * count));
  }

  /** These leaves with the values of an attribute, without copying either. */
  Leaves leaves(float[] values) {
    int[] firstValues = new int[leafCount()];
    Arrays.setAll(firstValues, this::firstVoxel);
    return Leaves.viewOf(origins, masks, firstValues, values);
  }

  LeafIndex index() {
    return index;
  }

  public int leafCount() {
    return index.leafCount();
  }

  public int voxelCount() {
    return ranks[masks.length];
  }

  /** The memory that the grid takes, without attributes. */
  public long bytes() {
    return index.bytes() + 8L * masks.length + 4L * (origins.length + ranks.length);
  }

  /** The lowest coordinate of a leaf along axis 0 (x), 1 (y) or 2 (z). */
  public int origin(int leaf, int axis) {
    return origins[3 * leaf + axis];
  }

  /** The positions of a leaf, active or not. */
  public Box box(int leaf) {
    int x = origin(leaf, 0);
    int y = origin(leaf, 1);
    int z = origin(leaf, 2);
    return new Box(x, y, z, x + EDGE, y + EDGE, z + EDGE);
  }

  /** One plane of a leaf's mask, with bit {@code 8 * y + x} set for an active voxel. */
  public long mask(int leaf, int plane) {
    return masks[EDGE * leaf + plane];
  }

  /** The number of a leaf's first voxel; for {@link #leafCount}, the number of all voxels. */
  public int firstVoxel(int leaf) {
    return ranks[EDGE * leaf];
  }

  int firstVoxel(int leaf, int plane) {
    return ranks[EDGE * leaf + plane];
  }

  /** The number of the first of some voxels in a plane of a leaf. */
  int firstOf(int leaf, int plane, long voxels) {
    int word = EDGE * leaf + plane;
    return ranks[word] + Long.bitCount(masks[word] & ~voxels & voxels - 1);
  }

  /** The leaf that holds a position, or {@link #ABSENT}. */
  public int leafAt(int x, int y, int z) {
    return index.leafAt(x, y, z);
  }

  /** The number of the voxel at a position, or {@link #ABSENT}. See also {@link Accessor}. */
  public int voxelAt(int x, int y, int z) {
    int leaf = leafAt(x, y, z);
    return leaf == ABSENT ? ABSENT : voxelIn(leaf, x, y, z);
  }

  /** As {@link #voxelAt} within a known leaf; only the low three bits of a coordinate count. */
  public int voxelIn(int leaf, int x, int y, int z) {
    return voxelIn(leaf, (z & 7) << 6 | (y & 7) << 3 | x & 7);
  }

  /** The same for one of a leaf's {@link #LEAF_VOXELS bits}. */
  int voxelIn(int leaf, int bit) {
    int word = EDGE * leaf + (bit >> 6);
    long mask = masks[word];
    return (mask >>> bit & 1) == 0 ? ABSENT : ranks[word] + Long.bitCount(mask & (1L << bit) - 1);
  }

  /** The leaf that holds a voxel, found by a binary search. */
  public int leafOf(int voxel) {
    return wordOf(voxel) / EDGE;
  }

  private int wordOf(int voxel) {
    int low = 0;
    for (int span = masks.length; span > 1; ) {
      int half = span >>> 1;
      low += ranks[low + half] <= voxel ? half : 0;
      span -= half;
    }
    return low;
  }

  /** The position of a voxel, found by a binary search. */
  public Voxel locate(int voxel) {
    int low = wordOf(voxel);
    long bits = masks[low];
    for (int skip = voxel - ranks[low]; skip > 0; skip--) {
      bits &= bits - 1;
    }
    int bit = Long.numberOfTrailingZeros(bits);
    int leaf = low / EDGE;
    return new Voxel(
        origin(leaf, 0) + (bit & 7), origin(leaf, 1) + (bit >> 3), origin(leaf, 2) + low % EDGE);
  }

  /** Visits the voxels of one leaf, in the order of their numbers. */
  public void forEachVoxel(int leaf, Visitor visitor) {
    int voxel = firstVoxel(leaf);
    int x = origin(leaf, 0);
    int y = origin(leaf, 1);
    int z = origin(leaf, 2);
    for (int plane = 0; plane < EDGE; plane++) {
      for (long bits = mask(leaf, plane); bits != 0; bits &= bits - 1) {
        int bit = Long.numberOfTrailingZeros(bits);
        visitor.visit(voxel++, x + (bit & 7), y + (bit >> 3), z + plane);
      }
    }
  }

  /** Visits every voxel, in the order of their numbers. */
  public void forEachVoxel(Visitor visitor) {
    for (int leaf = 0; leaf < leafCount(); leaf++) {
      forEachVoxel(leaf, visitor);
    }
  }

  /** Fills a list with the leaves that reach into a box, in order of z, y and x. */
  public void leavesIn(Box box, IntList leaves) {
    leaves.clear();
    if (!box.isEmpty()) {
      index.collect(box, leaves);
    }
  }

  /** The smallest box that holds every voxel; an empty box at the origin if there are none. */
  public Box bounds() {
    return bounds(voxel -> true);
  }

  /** The same for the voxels whose numbers pass a test. */
  public Box bounds(IntPredicate counts) {
    int[] low = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    int[] high = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};
    Visitor widen =
        (voxel, x, y, z) -> {
          for (int axis = 0; axis < 3 && counts.test(voxel); axis++) {
            int at = axis == 0 ? x : axis == 1 ? y : z;
            low[axis] = Math.min(low[axis], at);
            high[axis] = Math.max(high[axis], at + 1);
          }
        };
    for (int leaf = 0; leaf < leafCount(); leaf++) {
      boolean within = true;
      for (int axis = 0; axis < 3; axis++) {
        within &= origin(leaf, axis) >= low[axis] && origin(leaf, axis) + (long) EDGE <= high[axis];
      }
      if (!within) {
        forEachVoxel(leaf, widen);
      }
    }
    return low[0] > high[0]
        ? new Box(0, 0, 0, 0, 0, 0)
        : new Box(low[0], low[1], low[2], high[0], high[1], high[2]);
  }
}
