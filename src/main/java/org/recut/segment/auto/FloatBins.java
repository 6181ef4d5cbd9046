package org.recut.segment.auto;

import java.util.Arrays;
import org.recut.volume.Block;

/** The bins of voxels of any type, in floats. */
final class FloatBins implements RowBins {
  /** The four rows of bins in a pair of planes. */
  private final float[][] bins = new float[BINS][];

  private final float[] sums;
  private final float[] peaks;
  private final float[] near;
  private final float[] far;
  private final float[] voxels;

  /** By leaf: the sum over the pair's first plane. */
  private final float[] fronts;

  private final float[] kept;

  FloatBins(int leaves, int keptRows) {
    kept = new float[BINS * leaves * keptRows];
    Arrays.setAll(bins, row -> new float[BINS * leaves]);
    sums = new float[BINS * leaves];
    peaks = sums.clone();
    near = sums.clone();
    far = sums.clone();
    voxels = new float[2 * BINS * leaves];
    fronts = new float[leaves];
  }

  @Override
  public void clear() {
    Arrays.fill(near, 0);
    Arrays.fill(far, 0);
  }

  @Override
  public void bin(Block block, int front, int back, int rows) {
    int width = block.box().width();
    Arrays.fill(fronts, 0);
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
    Arrays.fill(out, 0);
    add(block, a, out);
    add(block, b, out);
    for (int leaf = 0; leaf < fronts.length; leaf++) {
      fronts[leaf] += total(out, leaf);
    }
    add(block, c, out);
    add(block, d, out);
  }

  private void add(Block block, int row, float[] out) {
    int width = block.box().width();
    block.floats(row, width, voxels, 0);
    Arrays.fill(voxels, width, voxels.length, voxels[width - 1]);
    for (int i = 0; i < out.length; i++) {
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

  @Override
  public void summarise(float[] front, float[] back, float[] peak, int at) {
    for (int leaf = 0; leaf < fronts.length; leaf++) {
      int i = BINS * leaf;
      front[at + leaf] = fronts[leaf] / 64;
      back[at + leaf] = (total(sums, leaf) - fronts[leaf]) / 64;
      peak[at + leaf] =
          Math.max(Math.max(peaks[i], peaks[i + 1]), Math.max(peaks[i + 2], peaks[i + 3])) / 8;
    }
  }

  @Override
  public void keep(int firstRow) {
    for (int row = 0; row < BINS; row++) {
      System.arraycopy(bins[row], 0, kept, (firstRow + row) * sums.length, sums.length);
    }
  }

  @Override
  public void means(int row, int from, int count, float[] into, int at) {
    for (int i = 0, first = row * sums.length + from; i < count; i++) {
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

  private static float total(float[] values, int leaf) {
    int at = BINS * leaf;
    return values[at] + values[at + 1] + values[at + 2] + values[at + 3];
  }
}
