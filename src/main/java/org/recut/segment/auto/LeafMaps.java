package org.recut.segment.auto;

/**
 * Rank filters over three samples, on maps with one value a leaf. At a map's edge the edge value
 * stands in for what is missing, which keeps a slope a slope. Each filter is one loop over whole
 * arrays and shifted copies of them, a form that the JIT vectorises.
 */
final class LeafMaps {
  private final int columns;
  private final float[] before;
  private final float[] after;

  LeafMaps(int columns, int rows) {
    this.columns = columns;
    before = new float[columns * rows];
    after = new float[columns * rows];
  }

  /** Combines three maps, value by value, into a fourth, which may be one of them. */
  @FunctionalInterface
  private interface Rank {
    void of(float[] a, float[] b, float[] c, float[] out);
  }

  private static void middle(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(Math.min(a[i], b[i]), Math.min(Math.max(a[i], b[i]), c[i]));
    }
  }

  /** In place, the median along x and then along y of samples {@code stride} leaves apart. */
  void median(float[] map, int stride) {
    inPlane(map, stride, LeafMaps::middle);
  }

  /** The median, axis after axis, of the 27 leaves around each, from the maps of three slabs. */
  void median(float[] a, float[] b, float[] c, float[] out) {
    around(a, b, c, LeafMaps::middle, out);
  }

  /** The greatest value of the 27 leaves around each. */
  void greatest(float[] a, float[] b, float[] c, float[] out) {
    around(a, b, c, LeafMaps::max, out);
  }

  /** The least value of the 27 leaves around each. */
  void least(float[] a, float[] b, float[] c, float[] out) {
    around(a, b, c, LeafMaps::min, out);
  }

  private void around(float[] a, float[] b, float[] c, Rank rank, float[] out) {
    rank.of(a, b, c, out);
    inPlane(out, 1, rank);
  }

  private static void max(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(a[i], Math.max(b[i], c[i]));
    }
  }

  private static void min(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(a[i], Math.min(b[i], c[i]));
    }
  }

  private void inPlane(float[] map, int stride, Rank rank) {
    for (int row = 0; row < map.length; row += columns) {
      shift(map, row, columns, stride);
    }
    rank.of(before, map, after, map);
    shift(map, 0, map.length, stride * columns);
    rank.of(before, map, after, map);
  }

  private void shift(float[] map, int from, int length, int by) {
    int edge = Math.min(by, length);
    int rest = length - edge;
    System.arraycopy(map, from, before, from, edge);
    System.arraycopy(map, from, before, from + edge, rest);
    System.arraycopy(map, from + edge, after, from, rest);
    System.arraycopy(map, from + rest, after, from + rest, edge);
  }
}
