package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.ABSENT;
import static org.recut.grid.SparseGrid.EDGE;

import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.JudgedValue;
import org.recut.grid.SparseGrid;
import org.recut.learn.Odds;

/**
 * The proposed voxels that may be a cell's: those that the judge can believe in, and the body
 * around them. Pruning does the rest. Sets of voxels are bits, laid out as the grid's masks.
 */
final class Conceivable {
  static final double PROBABILITY = 0.15;

  /** The body reaches so many voxels along x, then y, then z, through proposed voxels only. */
  static final int BODY_VOXELS = 3;

  private static final long FIRST_COLUMN = 0x0101010101010101L;

  private final SparseGrid grid;
  private final int[] before;
  private final int[] after;
  private long[] bits;
  private long[] grown;

  private Conceivable(SparseGrid grid) {
    this.grid = grid;
    before = new int[grid.leafCount()];
    after = new int[grid.leafCount()];
    bits = new long[EDGE * grid.leafCount()];
    grown = new long[bits.length];
  }

  /** Those among some {@link JudgedValue}s. */
  static FloatGrid of(FloatGrid judged, Job job) {
    Conceivable set = new Conceivable(judged.grid());
    int leaves = judged.grid().leafCount();
    job.forRanges(leaves, (from, to) -> set.believe(judged.values(), from, to));
    for (int axis = 0; axis < 3; axis++) {
      set.grow(axis, job);
    }
    boolean[] kept = new boolean[judged.values().length];
    job.forRanges(leaves, (from, to) -> set.list(kept, from, to));
    return judged.filter(voxel -> kept[voxel], job);
  }

  private void believe(float[] values, int from, int to) {
    int least = Odds.ofProbability(PROBABILITY);
    int voxel = grid.firstVoxel(from);
    for (int at = EDGE * from; at < EDGE * to; at++) {
      for (long rest = grid.mask(at / EDGE, at % EDGE); rest != 0; rest &= rest - 1) {
        bits[at] |= JudgedValue.odds(values[voxel++]) >= least ? Long.lowestOneBit(rest) : 0;
      }
    }
  }

  private void list(boolean[] kept, int from, int to) {
    int voxel = grid.firstVoxel(from);
    for (int at = EDGE * from; at < EDGE * to; at++) {
      for (long rest = grid.mask(at / EDGE, at % EDGE); rest != 0; rest &= rest - 1) {
        kept[voxel++] = (bits[at] & Long.lowestOneBit(rest)) != 0;
      }
    }
  }

  private void grow(int axis, Job job) {
    job.forRanges(
        grid.leafCount(),
        (from, to) -> {
          for (int leaf = from; leaf < to; leaf++) {
            before[leaf] = beside(leaf, axis, -EDGE);
            after[leaf] = beside(leaf, axis, EDGE);
          }
        });
    for (int step = 0; step < BODY_VOXELS; step++) {
      job.forRanges(
          grid.leafCount(),
          (from, to) -> {
            for (int leaf = from; leaf < to; leaf++) {
              for (int plane = 0; plane < EDGE; plane++) {
                grown[EDGE * leaf + plane] = grid.mask(leaf, plane) & widened(leaf, plane, axis);
              }
            }
          });
      long[] old = bits;
      bits = grown;
      grown = old;
    }
  }

  private int beside(int leaf, int axis, int step) {
    return grid.leafAt(
        grid.origin(leaf, 0) + (axis == 0 ? step : 0),
        grid.origin(leaf, 1) + (axis == 1 ? step : 0),
        grid.origin(leaf, 2) + (axis == 2 ? step : 0));
  }

  /** One plane of a leaf, with the positions that adjoin the set along an axis. */
  private long widened(int leaf, int plane, int axis) {
    long own = plane(leaf, plane);
    if (axis == 2) {
      return own
          | (plane > 0 ? plane(leaf, plane - 1) : plane(before[leaf], EDGE - 1))
          | (plane < EDGE - 1 ? plane(leaf, plane + 1) : plane(after[leaf], 0));
    }
    long low = plane(before[leaf], plane);
    long high = plane(after[leaf], plane);
    if (axis == 1) {
      return own | own << 8 | low >>> 56 | own >>> 8 | high << 56;
    }
    return own
        | (own << 1 & ~FIRST_COLUMN)
        | (low >>> 7 & FIRST_COLUMN)
        | (own & ~FIRST_COLUMN) >>> 1
        | (high & FIRST_COLUMN) << 7;
  }

  private long plane(int leaf, int plane) {
    return leaf == ABSENT ? 0 : bits[EDGE * leaf + plane];
  }
}
