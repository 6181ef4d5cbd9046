package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.grid.JudgedValue;
import org.recut.learn.Odds;
import org.recut.segment.auto.RidgeEvidence.Noise;
import org.recut.volume.Volume;

/**
 * Gives the proposed voxels of a leaf their odds of lying in the middle of a neurite. Each cell of
 * 2 x 2 x 2 shares the odds of its brightest voxel. The brightest cells are measured first, and a
 * sure "yes" also holds for the dimmer cells beside it. One thread uses one of these.
 */
final class LeafJudge {
  /** A voxel with less than this share of the contrast two voxels off is on a flank there. */
  private static final float FLANK = 0.6f;

  /** The image falls away from a voxel where it loses this share of the contrast. */
  private static final float FALLING = 0.5f;

  /** The logit of a cell that is plainly on the flank of something, and not worth measuring. */
  private static final float FLANK_LOGIT = -4;

  /**
   * From this logit on a voxel is settled. None is settled as false, since a speck would then hide
   * the faint neurite beside it.
   */
  private static final float SURE = 2.5f;

  /** The square of how many voxels a settled voxel's answer reaches. */
  private static final int SHARED_SQUARED = 9;

  private static final int CELLS = 64;

  /** Clears the lowest bit of x, y and z in a voxel's place in its leaf. */
  private static final int FIRST_OF_CELL = 0b110_110_110;

  /** A plane has few pixels, so each cell of it is measured. */
  private final boolean shares;

  /** The cells' brightest voxels, each under the bits of its contrast, the dimmest first. */
  private final long[] order = new long[CELLS];

  private final int[] settledVoxels = new int[CELLS];
  private final float[] settledLogits = new float[CELLS];
  private final Neighbourhood around;
  private final RidgeEvidence evidence;
  private final Opinion opinion;

  /** The logit for a voxel of the image and its {@link RidgeEvidence}. */
  @FunctionalInterface
  interface Opinion {
    float logit(int x, int y, int z, float[] evidence);
  }

  LeafJudge(Volume image, SlabRing ring, Opinion opinion) {
    around = new Neighbourhood(image, ring);
    evidence = new RidgeEvidence(image.size(), around);
    this.opinion = opinion;
    shares = !RidgeEvidence.isFlat(image.size());
  }

  /** Turns the contrasts of the centre slab's leaf at (x, y, z) into {@link JudgedValue}s. */
  void judge(int x, int y, int z, long[] mask, float[] contrasts, Noise noise) {
    around.centreOn(x, y, z);
    int cells = listCells(mask, contrasts);
    int settled = 0;
    boolean widened = false;
    for (int rank = cells - 1; rank >= 0; rank--) {
      int best = (int) order[rank];
      int i = best & 7;
      int j = best >> 3 & 7;
      int k = best >> 6;
      float logit = FLANK_LOGIT;
      if (!isFlank(i, j, k, contrasts[best])) {
        int witness = settledNear(i, j, k, settled);
        if (witness >= 0) {
          logit = settledLogits[witness];
        } else {
          if (!widened) {
            around.widen(x, y, z);
            widened = true;
          }
          float[] row = evidence.measure(x + i, y + j, z + k, contrasts[best], noise);
          logit = opinion.logit(x + i, y + j, z + k, row);
          if (shares && logit >= SURE) {
            settledVoxels[settled] = best;
            settledLogits[settled++] = logit;
          }
        }
      }
      int odds = Odds.ofLogit(logit);
      for (int corner = 0; corner < EDGE; corner++) {
        int voxel = member(best & FIRST_OF_CELL, corner);
        contrasts[voxel] = JudgedValue.of(contrasts[voxel], odds);
      }
    }
  }

  /** Puts the brightest voxel of each cell that has any in {@link #order}, and counts them. */
  private int listCells(long[] mask, float[] contrasts) {
    int count = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      int first = (cell & 3) << 1 | (cell & 12) << 2 | (cell & 48) << 3;
      if (((mask[first >> 6] | mask[(first >> 6) + 1]) & 0x303L << first) != 0) {
        int best = brightest(first, mask, contrasts);
        long key = (long) Float.floatToRawIntBits(contrasts[best]) << 32 | best;
        int place = count++;
        for (; place > 0 && order[place - 1] > key; place--) {
          order[place] = order[place - 1];
        }
        order[place] = key;
      }
    }
    return count;
  }

  /** Which of so many settled voxels is the first that speaks for this one too, or -1. */
  private int settledNear(int i, int j, int k, int settled) {
    for (int witness = 0; witness < settled; witness++) {
      int voxel = settledVoxels[witness];
      int dx = (voxel & 7) - i;
      int dy = (voxel >> 3 & 7) - j;
      int dz = (voxel >> 6) - k;
      if (dx * dx + dy * dy + dz * dz <= SHARED_SQUARED) {
        return witness;
      }
    }
    return -1;
  }

  private static int member(int first, int corner) {
    return first | corner & 1 | (corner & 2) << 2 | (corner & 4) << 4;
  }

  private static int brightest(int first, long[] mask, float[] contrasts) {
    int best = -1;
    for (int corner = 0; corner < EDGE; corner++) {
      int voxel = member(first, corner);
      if ((mask[voxel >> 6] >>> voxel & 1) != 0
          && (best < 0 || contrasts[voxel] > contrasts[best])) {
        best = voxel;
      }
    }
    return best;
  }

  private boolean isFlank(int x, int y, int z, float contrast) {
    float[] values = around.fine.values;
    int at = around.fine.index(x, y, z);
    float most = values[at] + contrast * (1 / FLANK - 1);
    int flanks = 0;
    for (int axis = 0, stride = 2; axis < (around.fine.depth == 1 ? 2 : 3); axis++) {
      float high = Math.max(values[at - stride], values[at + stride]);
      float low = Math.min(values[at - stride], values[at + stride]);
      if (high > most) {
        flanks += axis == 2 || low < values[at] - FALLING * contrast ? 2 : 1;
      }
      stride *= around.fine.side;
    }
    return flanks >= 2;
  }
}
