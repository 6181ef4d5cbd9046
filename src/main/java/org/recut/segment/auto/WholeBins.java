package org.recut.segment.auto;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.VoxelType;

/** The bins of unsigned 8-bit and 16-bit voxels, in ints: converting them would double the time. */
final class WholeBins implements RowBins {
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  /** In ints. Rows a power of two apart would compete for the same few places in the cache. */
  private static final int CACHE_LINE = 16;

  /** The four rows of bins in a pair of planes. */
  private final int[][] bins = new int[BINS][];

  /** By column of bins, as are the rest: the sum over the pair's first plane. */
  private final int[] fronts;

  private final int[] sums;
  private final int[] peaks;
  private final int[] near;
  private final int[] far;

  private final int[] kept;
  private final int keptStride;

  WholeBins(int leaves, int keptRows) {
    keptStride = BINS * leaves + CACHE_LINE;
    kept = new int[keptStride * keptRows];
    fronts = new int[BINS * leaves];
    Arrays.setAll(bins, row -> fronts.clone());
    sums = fronts.clone();
    peaks = fronts.clone();
    near = fronts.clone();
    far = fronts.clone();
  }

  @Override
  public void clear() {
    Arrays.fill(near, 0);
    Arrays.fill(far, 0);
  }

  @Override
  public void bin(Block block, int front, int back, int rows) {
    for (int[] row : bins) {
      Arrays.fill(row, 0);
    }
    addPlane(block, front, rows);
    sum(bins[0], bins[1], bins[2], bins[3], fronts);
    addPlane(block, back, rows);
    sum(bins[0], bins[1], bins[2], bins[3], sums);
    greatest(bins[0], bins[1], bins[2], bins[3], peaks);
    compareNear(bins[0], bins[1], bins[2], bins[3], near);
    compareFar(bins[0], bins[1], bins[2], bins[3], far);
  }

  private void addPlane(Block block, int first, int rows) {
    int width = block.box().width();
    int whole = width / 8 * BINS;
    for (int row = 0; row < BINS; row++) {
      int upper = first + 2 * row % rows * width;
      int lower = first + (2 * row + 1) % rows * width;
      if (block.type() == VoxelType.UINT16) {
        addShorts(block.data(), 2 * upper, 2 * lower, whole, bins[row]);
      } else {
        addBytes(block.data(), upper, lower, whole, bins[row]);
      }
      for (int x = 2 * whole; x < 2 * fronts.length; x++) {
        int column = Math.min(x, width - 1);
        bins[row][x / 2] += (int) (block.get(upper + column) + block.get(lower + column));
      }
    }
  }

  private static void addShorts(byte[] data, int a, int b, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int upper = Block.halfWord(data, a + 4 * i);
      int lower = Block.halfWord(data, b + 4 * i);
      out[i] += (upper & 0xFFFF) + (upper >>> 16) + (lower & 0xFFFF) + (lower >>> 16);
    }
  }

  /** A word at a time, since the JIT does not vectorise a loop that widens its values. */
  private static void addBytes(byte[] data, int a, int b, int count, int[] out) {
    for (int i = 0; i < count; i += BINS) {
      long sum = pairs(Block.word(data, a + 2 * i)) + pairs(Block.word(data, b + 2 * i));
      out[i] += (int) sum & 0xFFFF;
      out[i + 1] += (int) sum >>> 16;
      out[i + 2] += (int) (sum >>> 32) & 0xFFFF;
      out[i + 3] += (int) (sum >>> 48);
    }
  }

  private static long pairs(long bytes) {
    return (bytes & EVEN_BYTES) + (bytes >>> 8 & EVEN_BYTES);
  }

  private static void sum(int[] a, int[] b, int[] c, int[] d, int[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + b[i] + c[i] + d[i];
    }
  }

  private static void greatest(int[] a, int[] b, int[] c, int[] d, int[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(Math.max(a[i], b[i]), Math.max(c[i], d[i]));
    }
  }

  private static void compareNear(int[] a, int[] b, int[] c, int[] d, int[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += Math.abs(a[i] - b[i]) + Math.abs(b[i] - c[i]) + Math.abs(c[i] - d[i]);
    }
  }

  private static void compareFar(int[] a, int[] b, int[] c, int[] d, int[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += Math.abs(a[i] - c[i]) + Math.abs(b[i] - d[i]);
    }
  }

  @Override
  public void summarise(float[] front, float[] back, float[] peak, int at) {
    for (int leaf = 0, i = 0; i < fronts.length; leaf++, i += BINS) {
      int first = total(fronts, leaf);
      front[at + leaf] = first / 64f;
      back[at + leaf] = (total(sums, leaf) - first) / 64f;
      peak[at + leaf] =
          Math.max(Math.max(peaks[i], peaks[i + 1]), Math.max(peaks[i + 2], peaks[i + 3])) / 8f;
    }
  }

  @Override
  public void keep(int firstRow) {
    for (int row = 0; row < BINS; row++) {
      System.arraycopy(bins[row], 0, kept, (firstRow + row) * keptStride, sums.length);
    }
  }

  @Override
  public void means(int row, int from, int count, float[] into, int at) {
    for (int i = 0, first = row * keptStride + from; i < count; i++) {
      into[at + i] = kept[first + i] * 0.125f;
    }
  }

  @Override
  public float nearDifferences(int leaf) {
    return total(near, leaf);
  }

  @Override
  public float farDifferences(int leaf) {
    return total(far, leaf);
  }

  private static int total(int[] values, int leaf) {
    int at = BINS * leaf;
    return values[at] + values[at + 1] + values[at + 2] + values[at + 3];
  }
}
