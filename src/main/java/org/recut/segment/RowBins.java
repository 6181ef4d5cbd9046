package org.recut.segment;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.VoxelType;

/**
 * The hot loop of automatic segmentation: sums of 2 x 2 x 2 voxels along a row of leaves, two
 * planes at a time. Unsigned voxels are summed a word at a time; the statistics of the sums are
 * plain loops over arrays, which the JIT vectorises.
 */
final class RowBins {
  /** The bins along a leaf's edge. */
  static final int BINS = 4;

  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  /** The four rows of bins in a pair of planes. */
  private final float[][] bins = new float[BINS][];

  private final float[] sums;
  private final float[] peaks;
  private final float[] near;
  private final float[] far;
  private final float[] voxels;

  /** One row of 16-bit bins, and the first plane's share of all four rows. */
  private final int[] wholeBins;

  private final int[] wholeFronts;

  /** By leaf: the sum over the pair's first plane. */
  private final float[] fronts;

  RowBins(int leaves) {
    Arrays.setAll(bins, row -> new float[BINS * leaves]);
    sums = new float[BINS * leaves];
    peaks = sums.clone();
    near = sums.clone();
    far = sums.clone();
    voxels = new float[2 * BINS * leaves];
    fronts = new float[leaves];
    wholeBins = new int[BINS * leaves];
    wholeFronts = new int[BINS * leaves];
  }

  /** Starts a new row of leaves. */
  void clear() {
    Arrays.fill(near, 0);
    Arrays.fill(far, 0);
  }

  /**
   * Bins up to eight rows of two planes, which start at these indices of a block. Where there are
   * fewer rows, it goes round again over those that there are.
   */
  void bin(Block block, int front, int back, int rows) {
    int width = block.box().width();
    Arrays.fill(fronts, 0);
    Arrays.fill(wholeFronts, 0);
    for (int row = 0; row < BINS; row++) {
      int upper = 2 * row % rows * width;
      int lower = (2 * row + 1) % rows * width;
      binRow(block, front + upper, front + lower, back + upper, back + lower, bins[row]);
    }
    combine(bins[0], bins[1], bins[2], bins[3], sums, peaks);
    compareNear(bins[0], bins[1], bins[2], bins[3], near);
    compareFar(bins[0], bins[1], bins[2], bins[3], far);
  }

  private void binRow(Block block, int a, int b, int c, int d, float[] out) {
    int width = block.box().width();
    int leaves = 0;
    if (block.type() == VoxelType.UINT16) {
      leaves = width / 8;
      pairShorts(block.data(), 2 * a, 2 * b, BINS * leaves, wholeBins);
      add(wholeBins, wholeFronts);
      addShorts(block.data(), 2 * c, 2 * d, BINS * leaves, wholeBins);
      convert(wholeBins, out);
    } else if (block.type() == VoxelType.UINT8) {
      leaves = width / 8;
      binBytes(block.data(), a, b, c, d, leaves, out, fronts);
    }
    if (leaves < fronts.length) {
      Arrays.fill(out, BINS * leaves, out.length, 0);
      addAny(block, a, 8 * leaves, out);
      addAny(block, b, 8 * leaves, out);
      for (int leaf = leaves; leaf < fronts.length; leaf++) {
        fronts[leaf] += total(out, leaf);
      }
      addAny(block, c, 8 * leaves, out);
      addAny(block, d, 8 * leaves, out);
    }
  }

  private static void pairShorts(byte[] data, int a, int b, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int upper = Block.halfWord(data, a + 4 * i);
      int lower = Block.halfWord(data, b + 4 * i);
      out[i] = (upper & 0xFFFF) + (upper >>> 16) + (lower & 0xFFFF) + (lower >>> 16);
    }
  }

  private static void addShorts(byte[] data, int a, int b, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int upper = Block.halfWord(data, a + 4 * i);
      int lower = Block.halfWord(data, b + 4 * i);
      out[i] += (upper & 0xFFFF) + (upper >>> 16) + (lower & 0xFFFF) + (lower >>> 16);
    }
  }

  private static void add(int[] values, int[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += values[i];
    }
  }

  private static void convert(int[] values, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = values[i];
    }
  }

  private static void binBytes(
      byte[] data, int a, int b, int c, int d, int leaves, float[] out, float[] fronts) {
    for (int i = 0; i < leaves; i++) {
      long sum = bytePairs(data, a + 8 * i) + bytePairs(data, b + 8 * i);
      fronts[i] += (float) (int) (sum * 0x0001000100010001L >>> 48);
      sum += bytePairs(data, c + 8 * i) + bytePairs(data, d + 8 * i);
      out[4 * i] = (int) sum & 0xFFFF;
      out[4 * i + 1] = (int) sum >>> 16;
      out[4 * i + 2] = (int) (sum >>> 32) & 0xFFFF;
      out[4 * i + 3] = (int) (sum >>> 48);
    }
  }

  private static long bytePairs(byte[] data, int at) {
    long word = Block.word(data, at);
    return (word & EVEN_BYTES) + (word >>> 8 & EVEN_BYTES);
  }

  /** Any type, from one voxel of the row on; a last partial leaf repeats the row's last voxel. */
  private void addAny(Block block, int row, int from, float[] out) {
    int width = block.box().width();
    block.floats(row + from, width - from, voxels, from);
    Arrays.fill(voxels, width, voxels.length, voxels[width - 1]);
    for (int i = from / 2; i < out.length; i++) {
      out[i] += voxels[2 * i] + voxels[2 * i + 1];
    }
  }

  private static void combine(
      float[] a, float[] b, float[] c, float[] d, float[] sums, float[] peaks) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = a[i] + b[i] + c[i] + d[i];
    }
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = Math.max(Math.max(a[i], b[i]), Math.max(c[i], d[i]));
    }
  }

  private static void compareNear(float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += Math.abs(a[i] - b[i]) + Math.abs(b[i] - c[i]) + Math.abs(c[i] - d[i]);
    }
  }

  private static void compareFar(float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += Math.abs(a[i] - c[i]) + Math.abs(b[i] - d[i]);
    }
  }

  /** Writes each leaf's mean in either plane of the last pair, and its brightest bin's mean. */
  void summarise(float[] front, float[] back, float[] peak, int at) {
    for (int leaf = 0; leaf < fronts.length; leaf++) {
      int i = BINS * leaf;
      float first =
          fronts[leaf]
              + (wholeFronts[i] + wholeFronts[i + 1] + wholeFronts[i + 2] + wholeFronts[i + 3]);
      front[at + leaf] = first / 64;
      back[at + leaf] = (total(sums, leaf) - first) / 64;
      peak[at + leaf] =
          Math.max(Math.max(peaks[i], peaks[i + 1]), Math.max(peaks[i + 2], peaks[i + 3])) / 8;
    }
  }

  /** The mean absolute difference between the means of a leaf's adjoining bins. */
  float nearDifference(int leaf) {
    return total(near, leaf) / (8 * BINS * BINS * 3);
  }

  /** The same between bins that have another between them. */
  float farDifference(int leaf) {
    return total(far, leaf) / (8 * BINS * BINS * 2);
  }

  private static float total(float[] values, int leaf) {
    int at = BINS * leaf;
    return values[at] + values[at + 1] + values[at + 2] + values[at + 3];
  }
}
