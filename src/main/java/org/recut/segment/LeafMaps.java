package org.recut.segment;

/**
 * Rank filters over three samples, on maps with one value a leaf. At a map's edge the edge value
 * stands in for what is missing, which keeps a slope a slope. Each filter is one loop over whole
 * arrays and shifted copies of them, a form that the JIT vectorises.
 */
final class LeafMaps {
  private LeafMaps() {}

  /** Combines three maps, value by value, into a fourth, which may be one of them. */
  @FunctionalInterface
  private interface Rank {
    void of(float[] a, float[] b, float[] c, float[] out);
  }

  static void median(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(Math.min(a[i], b[i]), Math.min(Math.max(a[i], b[i]), c[i]));
    }
  }

  /** In place, the median along x and then along y of samples {@code stride} leaves apart. */
  static void median(float[] map, int columns, int stride) {
    inPlane(map, columns, stride, LeafMaps::median);
  }

  /** The greatest value of the 27 leaves around each. */
  static float[] greatest(float[] before, float[] map, float[] after, int columns) {
    return around(before, map, after, columns, LeafMaps::max);
  }

  /** The least value of the 27 leaves around each. */
  static float[] least(float[] before, float[] map, float[] after, int columns) {
    return around(before, map, after, columns, LeafMaps::min);
  }

  private static float[] around(
      float[] before, float[] map, float[] after, int columns, Rank rank) {
    float[] out = new float[map.length];
    rank.of(before, map, after, out);
    inPlane(out, columns, 1, rank);
    return out;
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

  private static void inPlane(float[] map, int columns, int stride, Rank rank) {
    float[] before = new float[map.length];
    float[] after = new float[map.length];
    for (int row = 0; row < map.length; row += columns) {
      shift(map, row, columns, stride, before, after);
    }
    rank.of(before, map, after, map);
    shift(map, 0, map.length, stride * columns, before, after);
    rank.of(before, map, after, map);
  }

  private static void shift(
      float[] map, int from, int length, int by, float[] before, float[] after) {
    int edge = Math.min(by, length);
    int rest = length - edge;
    System.arraycopy(map, from, before, from, edge);
    System.arraycopy(map, from, before, from + edge, rest);
    System.arraycopy(map, from + edge, after, from, rest);
    System.arraycopy(map, from + rest, after, from + rest, edge);
  }
}
