package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.base.Tune;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** The full filter for one leaf: smooth, take off the background, and compare with the noise. */
final class LeafFilter {
  /** Foreground is this many units of the smoothed noise above the background. */
  private static final float NOISE_UNITS = Tune.f("k", 4);

  /** However coarse the planes, this much smoothing across them still pays. */
  private static final double LEAST_SIGMA = Tune.f("sz", 0.55);

  /** Rounding error in a noiseless image stays below this share of the background. */
  private static final float ROUNDING = 1e-4f;

  private static final int REACH = 2;
  private static final int SIDE = EDGE + 2 * REACH;
  private static final int PLANE = SIDE * SIDE;

  private final Size size;
  private final SlabRing ring;

  /** By axis: the outer, inner and centre weight. */
  private final float[][] weights = new float[3][];

  /** By axis: the noise left after smoothing, along the current leaf. */
  private final float[][] gains = new float[3][EDGE];

  private final float[] patch = new float[SIDE * PLANE];
  private final float[] pass = new float[SIDE * PLANE];
  private final float[] corners = new float[27];
  private final float[] values = new float[SparseGrid.LEAF_VOXELS];
  private final long[] mask = new long[EDGE];

  LeafFilter(Volume image, SlabRing ring) {
    this.size = image.size();
    this.ring = ring;
    for (int axis = 0; axis < 3; axis++) {
      double coarseness = image.voxelSize().along(axis) / image.voxelSize().finest();
      double sigma = Math.max(LEAST_SIGMA, Foreground.CONTRAST_SIGMA_VOXELS / coarseness);
      double inner = StrictMath.exp(-0.5 / (sigma * sigma));
      double outer = StrictMath.exp(-2 / (sigma * sigma));
      double sum = 1 + 2 * (inner + outer);
      weights[axis] = new float[] {(float) (outer / sum), (float) (inner / sum), (float) (1 / sum)};
    }
  }

  /** Adds the foreground of the centre slab's leaf at (x, y, z), given its voxels' noise. */
  void apply(int x, int y, int z, float noise, Leaves out) {
    gather(x, y, z);
    smooth(patch, pass, weights[0], weights[1], weights[2]);
    float lowest = Float.POSITIVE_INFINITY;
    for (int i = 0; i < corners.length; i++) {
      Slab slab = ring.slab(i / 9 - 1);
      corners[i] =
          slab.background()[slab.leafIndex(x + EDGE * (i % 3 - 1), y + EDGE * (i / 3 % 3 - 1))];
      lowest = Math.min(lowest, corners[i]);
    }
    setGains(0, x);
    setGains(1, y);
    setGains(2, z);
    float limit = Math.max(NOISE_UNITS * noise, ROUNDING * Math.abs(lowest));
    int width = Math.min(EDGE, size.x() - x);
    Arrays.fill(mask, 0);
    for (int k = 0; k < Math.min(EDGE, size.z() - z); k++) {
      for (int j = 0; j < Math.min(EDGE, size.y() - y); j++) {
        compareRow(j, k, width, lowest, limit * gains[1][j] * gains[2][k]);
      }
    }
    out.add(x, y, z, mask, values);
  }

  private void compareRow(int j, int k, int width, float lowest, float limit) {
    int row = k * PLANE + j * SIDE;
    boolean any = false;
    for (int i = 0; i < width; i++) {
      any |= pass[row + i] - lowest > limit * gains[0][i];
    }
    if (!any) {
      return;
    }
    float left = background(0, j, k);
    float middle = background(1, j, k);
    float right = background(2, j, k);
    for (int i = 0; i < width; i++) {
      float contrast = pass[row + i] - between(left, middle, right, i);
      if (contrast > limit * gains[0][i]) {
        mask[k] |= 1L << EDGE * j + i;
        // Eight significant bits are far finer than the noise, and halve the size on disk.
        values[k << 6 | j << 3 | i] =
            Float.intBitsToFloat(Float.floatToRawIntBits(contrast) & -65536);
      }
    }
  }

  private float background(int column, int j, int k) {
    return between(alongY(column, j), alongY(9 + column, j), alongY(18 + column, j), k);
  }

  private float alongY(int first, int j) {
    return between(corners[first], corners[first + 3], corners[first + 6], j);
  }

  /** Linear between the centres of three leaves, at a voxel of the middle one. */
  private static float between(float before, float middle, float after, int voxel) {
    float offset = (voxel - (EDGE - 1) / 2f) / EDGE;
    return middle + offset * (offset < 0 ? middle - before : after - middle);
  }

  /** Copies the leaf and its margin; beyond the image, its border voxels repeat. */
  private void gather(int x, int y, int z) {
    int from = Math.max(0, x - REACH);
    int count = Math.min(size.x(), x + EDGE + REACH) - from;
    int skip = from - (x - REACH);
    for (int k = 0; k < SIDE; k++) {
      int plane = clamp(z - REACH + k, size.z());
      Block block = ring.slab(plane / EDGE - z / EDGE).voxels();
      for (int j = 0, row = k * PLANE; j < SIDE; j++, row += SIDE) {
        block.floats(
            block.index(from, clamp(y - REACH + j, size.y()), plane), count, patch, row + skip);
        if (count < SIDE) {
          Arrays.fill(patch, row, row + skip, patch[row + skip]);
          Arrays.fill(patch, row + skip + count, row + SIDE, patch[row + skip + count - 1]);
        }
      }
    }
  }

  /**
   * Leaves voxel (i, j, k) of the leaf at the same place in {@code b}. Each pass is one loop with
   * constant offsets over the flat patch, which the JIT vectorises; what wraps round is never read.
   */
  private static void smooth(float[] a, float[] b, float[] wx, float[] wy, float[] wz) {
    float outer = wz[0];
    float inner = wz[1];
    float centre = wz[2];
    for (int i = 0; i < EDGE * PLANE; i++) {
      b[i] =
          outer * (a[i] + a[i + 4 * PLANE])
              + inner * (a[i + PLANE] + a[i + 3 * PLANE])
              + centre * a[i + 2 * PLANE];
    }
    outer = wy[0];
    inner = wy[1];
    centre = wy[2];
    for (int i = 0; i < EDGE * PLANE; i++) {
      a[i] =
          outer * (b[i] + b[i + 4 * SIDE])
              + inner * (b[i + SIDE] + b[i + 3 * SIDE])
              + centre * b[i + 2 * SIDE];
    }
    outer = wx[0];
    inner = wx[1];
    centre = wx[2];
    for (int i = 0; i < EDGE * PLANE; i++) {
      b[i] = outer * (a[i] + a[i + 4]) + inner * (a[i + 1] + a[i + 3]) + centre * a[i + 2];
    }
  }

  /** A repeated border voxel is averaged with itself, so more noise is left there. */
  private void setGains(int axis, int start) {
    int length = size.along(axis);
    float[] w = weights[axis];
    if (start >= REACH && start + EDGE + REACH <= length) {
      Arrays.fill(gains[axis], (float) Math.sqrt(2 * (w[0] * w[0] + w[1] * w[1]) + w[2] * w[2]));
      return;
    }
    for (int i = 0; i < EDGE; i++) {
      float variance = 0;
      for (int p = -REACH; p <= REACH; p++) {
        for (int q = -REACH; q <= REACH; q++) {
          if (clamp(start + i + p, length) == clamp(start + i + q, length)) {
            variance += w[REACH - Math.abs(p)] * w[REACH - Math.abs(q)];
          }
        }
      }
      gains[axis][i] = (float) Math.sqrt(variance);
    }
  }

  private static int clamp(int index, int length) {
    return Math.max(0, Math.min(length - 1, index));
  }
}
