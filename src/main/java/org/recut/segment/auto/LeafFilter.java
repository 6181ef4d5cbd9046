package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;
import static org.recut.segment.auto.LeafCube.clamp;

import java.util.Arrays;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** The full filter for one leaf: smooth, take off the background, and compare with the noise. */
final class LeafFilter {
  /** Foreground is this many units of the smoothed noise above the background. */
  private static final float NOISE_UNITS = 3.3f;

  /** A plane has fewer pixels for noise to pass in, and they are cheap to judge. */
  private static final float NOISE_UNITS_IN_A_PLANE = 2.3f;

  /** What rises more units of noise than this above its surround is a body, not background. */
  static final float LIFT_UNITS = 5;

  /** Noise alone passes in a voxel or two of many leaves, which are not worth judging. */
  private static final int LEAST_VOXELS = 3;

  /** However coarse the planes, this much smoothing across them still pays. */
  private static final double LEAST_SIGMA = 0.8;

  /** Rounding error in a noiseless image stays below this share of the background. */
  private static final float ROUNDING = 1e-4f;

  private static final int REACH = 2;
  private static final int SIDE = EDGE + 2 * REACH;
  private static final int PLANE = SIDE * SIDE;

  private final Size size;
  private final SlabRing ring;
  private final LeafCube cube;
  private final LeafJudge judge;
  private final float[] patch = new float[SIDE * PLANE];

  /** By axis: the outer, inner and centre weight. */
  private final float[][] weights = new float[3][];

  /** By axis: the noise left after smoothing, along the current leaf. */
  private final float[][] gains = new float[3][EDGE];

  private final float[] pass = new float[SIDE * PLANE];
  private final float[][] taps = new float[2 * REACH][EDGE * PLANE];

  /** For the 3 x 3 leaves around: the background of each smoothed plane. */
  private final float[] backgrounds = new float[EDGE * 9];

  private final float[][] backgroundMaps = new float[SIDE][];
  private final float[][] surroundMaps = new float[SIDE][];
  private final float[] column = new float[SIDE];
  private final float[] values = new float[SparseGrid.LEAF_VOXELS];
  private final long[] mask = new long[EDGE];

  LeafFilter(Volume image, SlabRing ring, LeafJudge judge) {
    this.judge = judge;
    this.size = image.size();
    this.ring = ring;
    cube = new LeafCube(image, ring, REACH, REACH);
    for (int axis = 0; axis < 3; axis++) {
      double coarseness = image.voxelSize().along(axis) / image.voxelSize().finest();
      double sigma = Math.max(LEAST_SIGMA, Foreground.CONTRAST_SIGMA_VOXELS / coarseness);
      double inner = StrictMath.exp(-0.5 / (sigma * sigma));
      double outer = StrictMath.exp(-2 / (sigma * sigma));
      double sum = 1 + 2 * (inner + outer);
      weights[axis] = new float[] {(float) (outer / sum), (float) (inner / sum), (float) (1 / sum)};
    }
  }

  /** Adds the judged foreground of the centre slab's leaf at (x, y, z). */
  void apply(int x, int y, int z, RidgeEvidence.Noise noise, Leaves out) {
    cube.gather(x, y, z, patch);
    smooth(patch, PLANE, weights[2], pass);
    smooth(pass, SIDE, weights[1], patch);
    smooth(patch, 1, weights[0], pass);
    gatherBackgrounds(x, y, z, LIFT_UNITS * noise.white());
    setGains(0, x);
    setGains(1, y);
    setGains(2, z);
    int width = Math.min(EDGE, size.x() - x);
    float units = size.z() == 1 ? NOISE_UNITS_IN_A_PLANE : NOISE_UNITS;
    int count = 0;
    Arrays.fill(mask, 0);
    for (int k = 0; k < Math.min(EDGE, size.z() - z); k++) {
      float lowest = Float.POSITIVE_INFINITY;
      for (int leaf = 9 * k; leaf < 9 * k + 9; leaf++) {
        lowest = backgrounds[leaf] < lowest ? backgrounds[leaf] : lowest;
      }
      float limit = Math.max(units * noise.grained(), ROUNDING * Math.abs(lowest)) * gains[2][k];
      for (int j = 0; j < Math.min(EDGE, size.y() - y); j++) {
        if (exceeds(k * PLANE + j * SIDE, lowest, limit * gains[1][j])) {
          compareRow(j, k, width, limit * gains[1][j]);
        }
      }
      count += Long.bitCount(mask[k]);
    }
    if (count >= (size.z() == 1 ? 1 : LEAST_VOXELS)) {
      judge.judge(x, y, z, mask, values, noise);
      out.add(x, y, z, mask, values);
    }
  }

  private boolean exceeds(int row, float background, float limit) {
    boolean any = false;
    for (int i = 0; i < EDGE; i++) {
      any |= pass[row + i] - background > limit * gains[0][i];
    }
    return any;
  }

  private void compareRow(int j, int k, int width, float limit) {
    int row = k * PLANE + j * SIDE;
    float left = alongY(backgrounds, 9 * k, j);
    float middle = alongY(backgrounds, 9 * k + 1, j);
    float right = alongY(backgrounds, 9 * k + 2, j);
    for (int i = 0; i < width; i++) {
      float contrast = pass[row + i] - between(left, middle, right, i);
      if (contrast > limit * gains[0][i]) {
        mask[k] |= 1L << EDGE * j + i;
        values[k << 6 | j << 3 | i] = contrast;
      }
    }
  }

  private static float alongY(float[] leaves, int first, int j) {
    return between(leaves[first], leaves[first + 3], leaves[first + 6], j);
  }

  /**
   * The planes' backgrounds, smoothed along z just as their voxels are. A soma or a dense tuft is
   * its own background, so that may rise only so far above the surround.
   */
  private void gatherBackgrounds(int x, int y, int z, float mostLift) {
    for (int k = 0; k < SIDE; k++) {
      int plane = clamp(z - REACH + k, size.z());
      Slab slab = ring.slab(plane / EDGE - z / EDGE);
      backgroundMaps[k] = slab.background(plane % EDGE);
      surroundMaps[k] = slab.surround(plane % EDGE);
    }
    float[] w = weights[2];
    for (int leaf = 0; leaf < 9; leaf++) {
      int at = ring.slab(0).leafIndex(x + EDGE * (leaf % 3 - 1), y + EDGE * (leaf / 3 - 1));
      for (int k = 0; k < SIDE; k++) {
        float most = surroundMaps[k][at] + mostLift;
        column[k] = backgroundMaps[k][at] < most ? backgroundMaps[k][at] : most;
      }
      for (int k = 0; k < EDGE; k++) {
        backgrounds[9 * k + leaf] =
            w[0] * (column[k] + column[k + 4])
                + w[1] * (column[k + 1] + column[k + 3])
                + w[2] * column[k + 2];
      }
    }
  }

  /** Linear between the centres of three leaves, at a voxel of the middle one. */
  private static float between(float before, float middle, float after, int voxel) {
    float offset = (voxel - (EDGE - 1) / 2f) / EDGE;
    return middle + offset * (offset < 0 ? middle - before : after - middle);
  }

  /**
   * Smooths along the axis whose voxels are a stride apart, and moves them back over the margin, so
   * that after all three the leaf starts at 0. What wraps round is never read. The JIT vectorises a
   * loop only if its arrays are in step, hence the shifted copies.
   */
  private void smooth(float[] in, int stride, float[] w, float[] out) {
    for (int tap = 0; tap < taps.length; tap++) {
      System.arraycopy(in, (tap + 1) * stride, taps[tap], 0, EDGE * PLANE);
    }
    weigh(in, taps[0], taps[1], taps[2], taps[3], w, out);
  }

  private static void weigh(
      float[] a, float[] b, float[] c, float[] d, float[] e, float[] w, float[] out) {
    float outer = w[0];
    float inner = w[1];
    float centre = w[2];
    for (int i = 0; i < e.length; i++) {
      out[i] = outer * (a[i] + e[i]) + inner * (b[i] + d[i]) + centre * c[i];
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
}
