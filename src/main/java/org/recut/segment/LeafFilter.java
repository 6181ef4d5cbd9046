package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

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

  /** For the 3 x 3 leaves around: the background and the surround of each smoothed plane. */
  private final float[] backgrounds = new float[EDGE * 9];

  private final float[] surrounds = new float[EDGE * 9];
  private final float[][] backgroundMaps = new float[SIDE][];
  private final float[][] surroundMaps = new float[SIDE][];
  private final float[] column = new float[SIDE];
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

  /**
   * Adds the foreground of the centre slab's leaf at (x, y, z), given its noise, and that with its
   * grain.
   */
  void apply(int x, int y, int z, float noise, float grained, Leaves out) {
    gather(x, y, z);
    smooth(patch, pass, weights[0], weights[1], weights[2]);
    gatherBackgrounds(x, y, z);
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
        lifted |= backgrounds[leaf] - surrounds[leaf] > LIFT_UNITS * noise;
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

  /** The planes' backgrounds are smoothed along z just as their voxels are. */
  private void gatherBackgrounds(int x, int y, int z) {
    for (int k = 0; k < SIDE; k++) {
      int plane = clamp(z - REACH + k, size.z());
      Slab slab = ring.slab(plane / EDGE - z / EDGE);
      backgroundMaps[k] = slab.background(plane % EDGE);
      surroundMaps[k] = slab.surround(plane % EDGE);
    }
    for (int leaf = 0; leaf < 9; leaf++) {
      int at = ring.slab(0).leafIndex(x + EDGE * (leaf % 3 - 1), y + EDGE * (leaf / 3 - 1));
      smoothAlongZ(backgroundMaps, at, backgrounds, leaf);
      smoothAlongZ(surroundMaps, at, surrounds, leaf);
    }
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

  /** Copies the leaf and its margin; beyond the image, its border voxels repeat. */
  private void gather(int x, int y, int z) {
    int from = Math.max(0, x - REACH);
    int count = Math.min(size.x(), x + EDGE + REACH) - from;
    int skip = from - (x - REACH);
    for (int k = 0; k < SIDE; k++) {
      int plane = clamp(z - REACH + k, size.z());
      Block block = ring.slab(plane / EDGE - z / EDGE).voxels();
      int first = block.index(from, y, plane);
      int width = block.box().width();
      for (int j = 0, row = k * PLANE; j < SIDE; j++, row += SIDE) {
        int start = first + (clamp(y - REACH + j, size.y()) - y) * width;
        if (count == SIDE && block.type() == VoxelType.UINT16) {
          unpackShorts(block.data(), 2 * start, row);
        } else {
          block.floats(start, count, patch, row + skip);
          Arrays.fill(patch, row, row + skip, patch[row + skip]);
          Arrays.fill(patch, row + skip + count, row + SIDE, patch[row + skip + count - 1]);
        }
      }
    }
  }

  /** A row is too short for a loop over voxels to get going. */
  private void unpackShorts(byte[] data, int offset, int row) {
    unpack(Block.word(data, offset), row);
    unpack(Block.word(data, offset + 8), row + 4);
    unpack(Block.word(data, offset + 16), row + 8);
  }

  private void unpack(long word, int at) {
    patch[at] = (int) word & 0xFFFF;
    patch[at + 1] = (int) word >>> 16;
    patch[at + 2] = (int) (word >>> 32) & 0xFFFF;
    patch[at + 3] = (int) (word >>> 48);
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
