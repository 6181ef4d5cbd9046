package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;
import static org.recut.segment.auto.LeafCube.PLANE;
import static org.recut.segment.auto.LeafCube.SIDE;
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
  private static final float NOISE_UNITS = 3.8f;

  /** A plane's background may be a soma if it is this many units of noise above its surround. */
  static final float LIFT_UNITS = 1;

  /** However coarse the planes, this much smoothing across them still pays. */
  private static final double LEAST_SIGMA = 0.8;

  /** Rounding error in a noiseless image stays below this share of the background. */
  private static final float ROUNDING = 1e-4f;

  private static final int REACH = LeafCube.MARGIN;

  private final Size size;
  private final SlabRing ring;
  private final LeafCube cube;

  /** By axis: the outer, inner and centre weight. */
  private final float[][] weights = new float[3][];

  /** By axis: the noise left after smoothing, along the current leaf. */
  private final float[][] gains = new float[3][EDGE];

  private final float[] pass = new float[SIDE * PLANE];
  private final float[][] taps = new float[2 * REACH][EDGE * PLANE];

  /** For the 3 x 3 leaves around: the background and the surround of each smoothed plane. */
  private final float[] backgrounds = new float[EDGE * 9];

  private final float[] surrounds = new float[EDGE * 9];
  private final float[][] backgroundMaps = new float[SIDE][];
  private final float[][] surroundMaps = new float[SIDE][];
  private final int[] around = new int[9];
  private final float[] column = new float[SIDE];
  private final float[] values = new float[SparseGrid.LEAF_VOXELS];
  private final long[] mask = new long[EDGE];

  LeafFilter(Volume image, SlabRing ring) {
    this.size = image.size();
    this.ring = ring;
    cube = new LeafCube(image, ring);
    for (int axis = 0; axis < 3; axis++) {
      double coarseness = image.voxelSize().along(axis) / image.voxelSize().finest();
      double sigma = Math.max(LEAST_SIGMA, Foreground.CONTRAST_SIGMA_VOXELS / coarseness);
      double inner = StrictMath.exp(-0.5 / (sigma * sigma));
      double outer = StrictMath.exp(-2 / (sigma * sigma));
      double sum = 1 + 2 * (inner + outer);
      weights[axis] = new float[] {(float) (outer / sum), (float) (inner / sum), (float) (1 / sum)};
    }
  }

  /**
   * Adds the foreground of the centre slab's leaf at (x, y, z), given its noise, and that with its
   * grain.
   */
  void apply(int x, int y, int z, float noise, float grained, Leaves out) {
    float[] patch = cube.gather(x, y, z);
    smooth(patch, PLANE, weights[2], pass);
    smooth(pass, SIDE, weights[1], patch);
    smooth(patch, 1, weights[0], pass);
    boolean mayBeLifted = gatherBackgrounds(x, y, z, noise);
    setGains(0, x);
    setGains(1, y);
    setGains(2, z);

    int width = Math.min(EDGE, size.x() - x);
    Arrays.fill(mask, 0);
    for (int k = 0; k < Math.min(EDGE, size.z() - z); k++) {
      float lowest = Float.POSITIVE_INFINITY;
      boolean lifted = false;
      for (int leaf = 9 * k; leaf < 9 * k + 9; leaf++) {
        lowest = backgrounds[leaf] < lowest ? backgrounds[leaf] : lowest;
        lifted |= mayBeLifted && backgrounds[leaf] - surrounds[leaf] > LIFT_UNITS * noise;
      }
      float limit = Math.max(NOISE_UNITS * grained, ROUNDING * Math.abs(lowest)) * gains[2][k];
      for (int j = 0; j < Math.min(EDGE, size.y() - y); j++) {
        if (lifted || exceeds(k * PLANE + j * SIDE, lowest, limit * gains[1][j])) {
          compareRow(j, k, width, limit * gains[1][j], lifted ? LIFT_UNITS * noise : Float.NaN);
        }
      }
    }
    out.add(x, y, z, mask, values);
  }

  private boolean exceeds(int row, float background, float limit) {
    boolean any = false;
    for (int i = 0; i < EDGE; i++) {
      any |= pass[row + i] - background > limit * gains[0][i];
    }
    return any;
  }

  /** The lift is how far the background must be above the surround; NaN if it nowhere is. */
  private void compareRow(int j, int k, int width, float limit, float lift) {
    int row = k * PLANE + j * SIDE;
    float left = alongY(backgrounds, 9 * k, j);
    float middle = alongY(backgrounds, 9 * k + 1, j);
    float right = alongY(backgrounds, 9 * k + 2, j);
    for (int i = 0; i < width; i++) {
      float background = between(left, middle, right, i);
      float narrow = pass[row + i] - background;
      float broad = 0;
      if (!Float.isNaN(lift)) {
        float surround =
            between(
                alongY(surrounds, 9 * k, j),
                alongY(surrounds, 9 * k + 1, j),
                alongY(surrounds, 9 * k + 2, j),
                i);
        broad =
            Math.min(background, pass[row + i]) - surround > lift ? pass[row + i] - surround : 0;
      }
      narrow = narrow > limit * gains[0][i] ? narrow : 0;
      if (narrow > 0 || broad > 0) {
        mask[k] |= 1L << EDGE * j + i;
        values[k << 6 | j << 3 | i] = Contrasts.pack(narrow, broad);
      }
    }
  }

  private static float alongY(float[] leaves, int first, int j) {
    return between(leaves[first], leaves[first + 3], leaves[first + 6], j);
  }

  /**
   * The planes' backgrounds are smoothed along z just as their voxels are. So are their surrounds,
   * if any plane comes near to being lifted above its own, which is what this returns.
   */
  private boolean gatherBackgrounds(int x, int y, int z, float noise) {
    for (int k = 0; k < SIDE; k++) {
      int plane = clamp(z - REACH + k, size.z());
      Slab slab = ring.slab(plane / EDGE - z / EDGE);
      backgroundMaps[k] = slab.background(plane % EDGE);
      surroundMaps[k] = slab.surround(plane % EDGE);
    }
    float[] before = ring.slab(-1).lift();
    float[] own = ring.slab(0).lift();
    float[] after = ring.slab(1).lift();
    float near = LIFT_UNITS * noise / 2;
    boolean lifted = false;
    for (int leaf = 0; leaf < 9; leaf++) {
      int at = ring.slab(0).leafIndex(x + EDGE * (leaf % 3 - 1), y + EDGE * (leaf / 3 - 1));
      around[leaf] = at;
      smoothAlongZ(backgroundMaps, at, backgrounds, leaf);
      lifted |= before[at] > near || own[at] > near || after[at] > near;
    }
    for (int leaf = 0; leaf < 9 && lifted; leaf++) {
      smoothAlongZ(surroundMaps, around[leaf], surrounds, leaf);
    }
    return lifted;
  }

  private void smoothAlongZ(float[][] maps, int at, float[] out, int leaf) {
    float[] w = weights[2];
    for (int k = 0; k < SIDE; k++) {
      column[k] = maps[k][at];
    }
    for (int k = 0; k < EDGE; k++) {
      out[9 * k + leaf] =
          w[0] * (column[k] + column[k + 4])
              + w[1] * (column[k + 1] + column[k + 3])
              + w[2] * column[k + 2];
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
