package org.recut.grid;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.recut.base.Job;
import org.recut.volume.Box;

/**
 * A sparse grid with a value at each active voxel.
 *
 * @param values indexed by the grid's voxel numbers; never changed once the grid is shared
 */
public record FloatGrid(SparseGrid grid, float[] values) {
  /** How many leaves a thread copies at a time. */
  private static final int BATCH = 2048;

  public FloatGrid {
    if (values.length != grid.voxelCount()) {
      throw new IllegalArgumentException(
          values.length + " values, " + grid.voxelCount() + " voxels");
    }
  }

  /** The grid of all these leaves. Their order makes no difference. */
  public static FloatGrid of(List<Leaves> parts) {
    int[] found = new int[3 * parts.stream().mapToInt(Leaves::leafCount).sum()];
    int filled = 0;
    for (Leaves part : parts) {
      System.arraycopy(part.origins, 0, found, filled, 3 * part.count);
      filled += 3 * part.count;
    }
    LeafIndex index = new LeafIndex(found);
    int[] origins = new int[3 * index.leafCount()];
    long[] masks = new long[EDGE * index.leafCount()];
    for (Leaves part : parts) {
      for (int i = 0; i < part.count; i++) {
        part.markIn(i, index, origins, masks);
      }
    }
    SparseGrid grid = new SparseGrid(index, origins, masks);
    FloatGrid result = new FloatGrid(grid, new float[grid.voxelCount()]);
    boolean[] begun = new boolean[grid.leafCount()];
    for (Leaves part : parts) {
      for (int i = 0; i < part.count; i++) {
        result.raise(part, i, begun);
      }
    }
    return result;
  }

  /** Nearly every leaf comes whole from one part, and is only copied. */
  private void raise(Leaves part, int partLeaf, boolean[] begun) {
    int at = 3 * partLeaf;
    int leaf = grid.leafAt(part.origins[at], part.origins[at + 1], part.origins[at + 2]);
    int from = part.firstValues[partLeaf];
    int first = grid.firstVoxel(leaf);
    int count = grid.firstVoxel(leaf + 1) - first;
    if (!begun[leaf]) {
      begun[leaf] = true;
      if (part.voxelCount(partLeaf) == count) {
        System.arraycopy(part.values, from, values, first, count);
        return;
      }
      Arrays.fill(values, first, first + count, Float.NEGATIVE_INFINITY);
    }
    for (int plane = 0; plane < EDGE; plane++) {
      for (long bits = part.masks[EDGE * partLeaf + plane]; bits != 0; bits &= bits - 1) {
        int voxel = grid.firstOf(leaf, plane, bits);
        values[voxel] = Math.max(values[voxel], part.values[from++]);
      }
    }
  }

  /** The greatest value of each leaf, or 0. */
  public float[] leafPeaks() {
    float[] peaks = new float[grid.leafCount()];
    for (int leaf = 0; leaf < peaks.length; leaf++) {
      peaks[leaf] = peak(leaf);
    }
    return peaks;
  }

  /** The greatest value of one leaf, or 0. */
  public float peak(int leaf) {
    // The bits of floats that are not negative order as they do, and compare with no branch.
    int most = 0;
    for (int voxel = grid.firstVoxel(leaf); voxel < grid.firstVoxel(leaf + 1); voxel++) {
      most = Math.max(most, Float.floatToRawIntBits(values[voxel]));
    }
    return Float.intBitsToFloat(most);
  }

  /** Its leaves, which are not copied. */
  public Leaves leaves() {
    return grid.leaves(values);
  }

  /** This grid and some more voxels. */
  public FloatGrid with(List<Leaves> more) {
    if (more.stream().allMatch(leaves -> leaves.leafCount() == 0)) {
      return this;
    }
    List<Leaves> all = new ArrayList<>(more);
    all.add(leaves());
    return of(all);
  }

  /**
   * These values as an attribute of a grid that has all these voxels, and a value for its others.
   */
  public float[] valuesIn(SparseGrid larger, float elsewhere) {
    if (larger == grid) {
      return values;
    }
    float[] all = new float[larger.voxelCount()];
    Arrays.fill(all, elsewhere);
    for (int leaf = 0; leaf < grid.leafCount(); leaf++) {
      int there = larger.leafAt(grid.origin(leaf, 0), grid.origin(leaf, 1), grid.origin(leaf, 2));
      int count = grid.firstVoxel(leaf + 1) - grid.firstVoxel(leaf);
      if (count == larger.firstVoxel(there + 1) - larger.firstVoxel(there)) {
        System.arraycopy(values, grid.firstVoxel(leaf), all, larger.firstVoxel(there), count);
      } else {
        grid.forEachVoxel(
            leaf, (voxel, x, y, z) -> all[larger.voxelIn(there, x, y, z)] = values[voxel]);
      }
    }
    return all;
  }

  /** The voxels whose numbers pass a test, which is called from several threads. */
  public FloatGrid filter(IntPredicate keep, Job job) {
    long[] kept = new long[EDGE * grid.leafCount()];
    job.forEach(grid.leafCount(), BATCH, () -> kept, (masks, leaf) -> mark(leaf, keep, masks));
    SparseGrid fewer = grid.only(kept);
    FloatGrid result = new FloatGrid(fewer, new float[fewer.voxelCount()]);
    job.forEach(fewer.leafCount(), BATCH, () -> result, this::copyTo);
    return result;
  }

  /** The voxels in a box. */
  public FloatGrid inside(Box box, Job job) {
    if (box.contains(grid.bounds())) {
      return this;
    }
    boolean[] inside = new boolean[grid.voxelCount()];
    grid.forEachVoxel((voxel, x, y, z) -> inside[voxel] = box.contains(x, y, z));
    return filter(voxel -> inside[voxel], job);
  }

  private void mark(int leaf, IntPredicate keep, long[] masks) {
    int voxel = grid.firstVoxel(leaf);
    for (int plane = 0; plane < EDGE; plane++) {
      long kept = 0;
      for (long bits = grid.mask(leaf, plane); bits != 0; bits &= bits - 1) {
        kept |= keep.test(voxel++) ? bits & -bits : 0;
      }
      masks[EDGE * leaf + plane] = kept;
    }
  }

  /** Fills one leaf of a grid that has some of these voxels. */
  private void copyTo(FloatGrid fewer, int leaf) {
    SparseGrid target = fewer.grid;
    int here = grid.leafAt(target.origin(leaf, 0), target.origin(leaf, 1), target.origin(leaf, 2));
    int voxel = target.firstVoxel(leaf);
    for (int plane = 0; plane < EDGE; plane++) {
      for (long bits = target.mask(leaf, plane); bits != 0; bits &= bits - 1) {
        fewer.values[voxel++] = values[grid.firstOf(here, plane, bits)];
      }
    }
  }

  /** The voxels whose numbers pass a test, moved by a step, ready to be merged with others. */
  public List<Leaves> leaves(IntPredicate keep, Voxel shift, Job job) {
    return job.map(
        (grid.leafCount() + BATCH - 1) / BATCH,
        batch -> {
          int end = Math.min(grid.leafCount(), (batch + 1) * BATCH);
          Leaves out =
              new Leaves(
                  end - batch * BATCH, grid.firstVoxel(end) - grid.firstVoxel(batch * BATCH));
          // A moved leaf straddles up to eight leaves.
          long[][] masks = new long[8][EDGE];
          float[][] dense = new float[8][SparseGrid.LEAF_VOXELS];
          for (int leaf = batch * BATCH; leaf < end; leaf++) {
            move(leaf, keep, shift, masks, dense, out);
          }
          return out;
        });
  }

  private void move(
      int leaf, IntPredicate keep, Voxel shift, long[][] masks, float[][] dense, Leaves out) {
    int voxel = grid.firstVoxel(leaf);
    int touched = 0;
    for (int plane = 0; plane < EDGE; plane++) {
      for (long bits = grid.mask(leaf, plane); bits != 0; bits &= bits - 1, voxel++) {
        if (keep.test(voxel)) {
          int bit = Long.numberOfTrailingZeros(bits);
          int x = (bit & 7) + (shift.x() & 7);
          int y = (bit >> 3) + (shift.y() & 7);
          int z = plane + (shift.z() & 7);
          int corner = z >> 3 << 2 | y >> 3 << 1 | x >> 3;
          int moved = (y & 7) << 3 | x & 7;
          touched |= 1 << corner;
          masks[corner][z & 7] |= 1L << moved;
          dense[corner][(z & 7) << 6 | moved] = values[voxel];
        }
      }
    }
    for (; touched != 0; touched &= touched - 1) {
      int corner = Integer.numberOfTrailingZeros(touched);
      out.add(
          grid.origin(leaf, 0) + (shift.x() & ~7) + EDGE * (corner & 1),
          grid.origin(leaf, 1) + (shift.y() & ~7) + EDGE * (corner >> 1 & 1),
          grid.origin(leaf, 2) + (shift.z() & ~7) + EDGE * (corner >> 2),
          masks[corner],
          dense[corner]);
      Arrays.fill(masks[corner], 0);
    }
  }
}
