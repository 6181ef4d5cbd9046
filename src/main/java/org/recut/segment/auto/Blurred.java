package org.recut.segment.auto;

/**
 * A small box of the image around one leaf, smoothed. Positions count in voxels from that leaf's
 * corner, and beyond the box its rim repeats.
 */
final class Blurred {
  final int side;
  final int depth;

  /** The voxels to a sample, along each axis. */
  final int spacing;

  /** x fastest. Smoothing spoils the outermost samples, which are never read. */
  final float[] values;

  private final int margin;
  private final int marginZ;
  private final int rim;
  private final int rimZ;
  private final float[] before;
  private final float[] after;

  /** The margins around the leaf, and the spoilt rim, are in samples. A plane has none along z. */
  Blurred(int spacing, int margin, int marginZ, int rim, boolean plane) {
    this.spacing = spacing;
    this.margin = margin;
    this.marginZ = plane ? 0 : marginZ;
    this.rim = rim;
    rimZ = plane ? 0 : 1;
    side = 8 / spacing + 2 * margin;
    depth = plane ? 1 : 8 / spacing + 2 * marginZ;
    values = new float[side * side * depth];
    before = values.clone();
    after = values.clone();
  }

  /** Smooths by 1, 2, 1 over samples so far apart within a plane, and over adjoining planes. */
  void smooth(int apart) {
    smoothAlong(apart);
    smoothAlong(apart * side);
    if (depth > 1) {
      smoothAlong(side * side);
    }
  }

  /** The JIT vectorises a loop only if its arrays are in step, hence the shifted copies. */
  private void smoothAlong(int stride) {
    int rest = values.length - stride;
    System.arraycopy(values, 0, before, 0, stride);
    System.arraycopy(values, 0, before, stride, rest);
    System.arraycopy(values, stride, after, 0, rest);
    System.arraycopy(values, rest, after, rest, stride);
    blend(before, values, after);
  }

  private static void blend(float[] a, float[] b, float[] c) {
    for (int i = 0; i < b.length; i++) {
      b[i] = 0.25f * (a[i] + c[i]) + 0.5f * b[i];
    }
  }

  /** The sample that a voxel of the leaf lies in. */
  int index(int x, int y, int z) {
    return ((z / spacing + marginZ) * side + y / spacing + margin) * side + x / spacing + margin;
  }

  /** Linear between the samples. */
  float at(float x, float y, float z) {
    float scale = 1f / spacing;
    float shift = (scale - 1) / 2;
    float u = within(x * scale + shift + margin, rim, side);
    float v = within(y * scale + shift + margin, rim, side);
    int i = (int) u;
    int j = (int) v;
    if (depth == 1) {
      return inPlane(j * side + i, u - i, v - j);
    }
    float w = within(z * scale + shift + marginZ, rimZ, depth);
    int k = (int) w;
    float near = inPlane((k * side + j) * side + i, u - i, v - j);
    return near + (w - k) * (inPlane(((k + 1) * side + j) * side + i, u - i, v - j) - near);
  }

  private float inPlane(int at, float u, float v) {
    float upper = values[at] + u * (values[at + 1] - values[at]);
    float lower = values[at + side] + u * (values[at + side + 1] - values[at + side]);
    return upper + v * (lower - upper);
  }

  private static float within(float place, int rim, int length) {
    float most = length - 1.001f - rim;
    return place < rim ? rim : place > most ? most : place;
  }
}
