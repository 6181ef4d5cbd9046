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

  /** From a voxel's position to a sample's, and the range of samples that are sound. */
  private final float scale;

  private final float shift;
  private final float shiftZ;
  private final float rim;
  private final float last;
  private final float lastZ;
  private final float[] before;
  private final float[] after;

  /** The margins around the leaf, and the spoilt rim, are in samples. A plane has none along z. */
  Blurred(int spacing, int margin, int marginZ, int rim, boolean plane) {
    this.spacing = spacing;
    this.margin = margin;
    this.marginZ = plane ? 0 : marginZ;
    this.rim = rim;
    side = 8 / spacing + 2 * margin;
    depth = plane ? 1 : 8 / spacing + 2 * marginZ;
    scale = 1f / spacing;
    shift = (scale - 1) / 2 + margin;
    shiftZ = (scale - 1) / 2 + marginZ;
    last = side - 1.001f - rim;
    lastZ = depth - 2.001f;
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

  /** Linear between the samples. It is the judge's hottest code, and so in one piece. */
  float at(float x, float y, float z) {
    float u = x * scale + shift;
    float v = y * scale + shift;
    u = u < rim ? rim : u > last ? last : u;
    v = v < rim ? rim : v > last ? last : v;
    int at = ((int) v) * side + (int) u;
    u -= (int) u;
    v -= (int) v;
    if (depth == 1) {
      return inPlane(at, u, v);
    }
    float w = z * scale + shiftZ;
    w = w < 1 ? 1 : w > lastZ ? lastZ : w;
    at += ((int) w) * side * side;
    int back = at + side * side;
    w -= (int) w;
    float[] s = values;
    float a = s[at] + w * (s[back] - s[at]);
    float b = s[at + 1] + w * (s[back + 1] - s[at + 1]);
    float c = s[at + side] + w * (s[back + side] - s[at + side]);
    float d = s[at + side + 1] + w * (s[back + side + 1] - s[at + side + 1]);
    a += v * (c - a);
    return a + u * (b + v * (d - b) - a);
  }

  private float inPlane(int at, float u, float v) {
    float upper = values[at] + u * (values[at + 1] - values[at]);
    float lower = values[at + side] + u * (values[at + side + 1] - values[at + side]);
    return upper + v * (lower - upper);
  }
}
