package org.recut.segment.ndnt;

import java.util.Arrays;
import org.recut.survey.Polarity;

/** One row of voxels with their windows. It is valid only until the next row is computed. */
public final class Row {
  private final int firstX;
  private final int y;
  private final int z;
  private final int[] values;
  private final int firstValue;
  private final long[] sums;
  private final double[] widths;

  /** A window's count is its width times this. */
  private final double crossSection;

  Row(
      int firstX,
      int y,
      int z,
      int[] values,
      int firstValue,
      long[] sums,
      double[] widths,
      double crossSection) {
    this.firstX = firstX;
    this.y = y;
    this.z = z;
    this.values = values;
    this.firstValue = firstValue;
    this.sums = sums;
    this.widths = widths;
    this.crossSection = crossSection;
  }

  public int y() {
    return y;
  }

  public int z() {
    return z;
  }

  int value(int x) {
    return values[firstValue + x - firstX];
  }

  double count(int x) {
    return widths[x - firstX] * crossSection;
  }

  double mean(int x) {
    return sums[x - firstX] / count(x);
  }

  /** A copy that stays valid. */
  Row kept() {
    int[] own = Arrays.copyOfRange(values, firstValue, firstValue + sums.length);
    return new Row(firstX, y, z, own, 0, sums.clone(), widths, crossSection);
  }

  /**
   * Sets bit i, counted from word {@code at}, to whether {@code I C <= S factor} at {@code x0 + i};
   * or, if inverted, to the opposite.
   */
  void compare(int x0, int x1, double factor, boolean inverted, long[] words, int at) {
    for (int start = x0 - firstX, word = at; start < x1 - firstX; start += 64) {
      int end = Math.min(start + 64, x1 - firstX);
      long above = 0;
      // The sign bit stands in for a branch that noise would make unpredictable.
      for (int i = start; i < end; i++) {
        double room = sums[i] * factor - values[firstValue + i] * (widths[i] * crossSection);
        above = above >>> 1 | Double.doubleToRawLongBits(room) & Long.MIN_VALUE;
      }
      words[word++] = (inverted ? above : ~above) >>> 64 - (end - start);
    }
  }

  /** By how much a voxel stands out from its window's mean. */
  double excess(Polarity polarity, int x) {
    return polarity.sign() * (value(x) - mean(x));
  }

  /** The excess as a share of the mean: the threshold at which the voxel is just marked. */
  double contrast(Polarity polarity, int x) {
    double mean = mean(x);
    return mean > 0 ? polarity.sign() * (value(x) - mean) / mean : 0;
  }
}
