package org.recut.base;

/** Order statistics in linear time on average, where sorting all the values would be a waste. */
public final class Ranks {
  private Ranks() {}

  /**
   * The value that sorting a range would put at an index (Hoare's selection). The range is
   * rearranged so that none before that index is greater, and none after it is less.
   */
  public static float select(float[] values, int from, int to, int index) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      int split = partition(values, low, high);
      low = index > split ? split + 1 : low;
      high = index > split ? high : split;
    }
    return values[index];
  }

  /** Returns the last index of the lower part, which is before {@code high}. */
  private static int partition(float[] values, int low, int high) {
    float pivot = values[low + high >>> 1];
    for (int i = low, j = high; ; i++, j--) {
      while (values[i] < pivot) {
        i++;
      }
      while (values[j] > pivot) {
        j--;
      }
      if (i >= j) {
        return j;
      }
      float other = values[i];
      values[i] = values[j];
      values[j] = other;
    }
  }
}
