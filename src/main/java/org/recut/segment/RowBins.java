package org.recut.segment;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.VoxelType;

/**
 * The hot loop of automatic segmentation: sums of 2 x 2 x 2 voxels along a row of leaves, and their
 * running statistics. Unsigned voxels are summed a word at a time; the statistics are plain loops
 * over arrays, which the JIT vectorises.
 */
final class RowBins {
  private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  private final float[] sums;
  private final float[] peaks;
  private final float[] differences;
  private final float[] voxels;
  private float[] bins;
  private float[] previous;

  RowBins(int count) {
    sums = new float[count];
    peaks = new float[count];
    differences = new float[count];
    bins = new float[count];
    previous = new float[count];
    voxels = new float[2 * count];
  }

  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(differences, 0);
    Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
  }

  /**
   * Bins the four rows that start at these indices of a block.
   *
   * @param adjoins whether the rows lie next to those of the last call
   */
  void add(Block block, int a, int b, int c, int d, boolean adjoins) {
    float[] swap = previous;
    previous = bins;
    bins = swap;
    int width = block.box().width();
    int done = 0;
    if (block.type() == VoxelType.UINT16) {
      done = width & -8;
      binShorts(block.data(), 2 * a, 2 * b, 2 * c, 2 * d, done / 4, bins);
    } else if (block.type() == VoxelType.UINT8) {
      done = width & -8;
      binBytes(block.data(), a, b, c, d, done / 8, bins);
    }
    if (done < width) {
      Arrays.fill(bins, done / 2, bins.length, 0);
      for (int row : new int[] {a, b, c, d}) {
        binAny(block, row, done, width);
      }
    }
    accumulate(bins, sums, peaks);
    if (adjoins) {
      compare(bins, previous, differences);
    }
  }

  private static void binShorts(byte[] data, int a, int b, int c, int d, int words, float[] out) {
    for (int i = 0; i < words; i++) {
      long p = Block.word(data, a + 8 * i);
      long q = Block.word(data, b + 8 * i);
      long r = Block.word(data, c + 8 * i);
      long s = Block.word(data, d + 8 * i);
      long sum = shortPairs(p) + shortPairs(q) + shortPairs(r) + shortPairs(s);
      out[2 * i] = (int) sum;
      out[2 * i + 1] = (int) (sum >>> 32);
    }
  }

  private static long shortPairs(long word) {
    return (word & EVEN_SHORTS) + (word >>> 16 & EVEN_SHORTS);
  }

  private static void binBytes(byte[] data, int a, int b, int c, int d, int words, float[] out) {
    for (int i = 0; i < words; i++) {
      long p = Block.word(data, a + 8 * i);
      long q = Block.word(data, b + 8 * i);
      long r = Block.word(data, c + 8 * i);
      long s = Block.word(data, d + 8 * i);
      long sum = bytePairs(p) + bytePairs(q) + bytePairs(r) + bytePairs(s);
      out[4 * i] = (int) sum & 0xFFFF;
      out[4 * i + 1] = (int) sum >>> 16;
      out[4 * i + 2] = (int) (sum >>> 32) & 0xFFFF;
      out[4 * i + 3] = (int) (sum >>> 48);
    }
  }

  private static long bytePairs(long word) {
    return (word & EVEN_BYTES) + (word >>> 8 & EVEN_BYTES);
  }

  /** Any type, from one voxel of the row on; a last partial leaf repeats the row's last voxel. */
  private void binAny(Block block, int row, int from, int width) {
    block.floats(row + from, width - from, voxels, from);
    Arrays.fill(voxels, width, voxels.length, voxels[width - 1]);
    for (int i = from / 2; i < bins.length; i++) {
      bins[i] += voxels[2 * i] + voxels[2 * i + 1];
    }
  }

  private static void accumulate(float[] bins, float[] sums, float[] peaks) {
    for (int i = 0; i < bins.length; i++) {
      sums[i] += bins[i];
      peaks[i] = Math.max(peaks[i], bins[i]);
    }
  }

  private static void compare(float[] bins, float[] previous, float[] differences) {
    for (int i = 0; i < bins.length; i++) {
      differences[i] += Math.abs(bins[i] - previous[i]);
    }
  }

  /** The sum of a leaf's voxels. */
  float sum(int leaf) {
    return total(sums, 4 * leaf);
  }

  /** The summed absolute differences between a leaf's adjoining bins. */
  float roughness(int leaf) {
    return total(differences, 4 * leaf);
  }

  /** A leaf's greatest bin. */
  float peak(int leaf) {
    int at = 4 * leaf;
    return Math.max(Math.max(peaks[at], peaks[at + 1]), Math.max(peaks[at + 2], peaks[at + 3]));
  }

  private static float total(float[] values, int at) {
    return values[at] + values[at + 1] + values[at + 2] + values[at + 3];
  }
}
