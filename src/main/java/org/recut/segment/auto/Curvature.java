package org.recut.segment.auto;

/** The second derivatives of a smoothed image at one sample, along its principal axes. */
final class Curvature {
  /** How steeply the image falls off along each axis, steepest first; in a plane the last is 0. */
  final float[] falls = new float[3];

  /** The unit direction in which it falls off least: that of a neurite. */
  final float[] along = new float[3];

  /** The length of the gradient, which is small on a crest. */
  float slope;

  void measure(Blurred image, int at, boolean flat) {
    float[] v = image.values;
    int row = image.side;
    int plane = flat ? 0 : row * row;
    float xx = 2 * v[at] - v[at - 1] - v[at + 1];
    float yy = 2 * v[at] - v[at - row] - v[at + row];
    float xy = mixed(v, at, 1, row);
    float dx = v[at + 1] - v[at - 1];
    float dy = v[at + row] - v[at - row];
    float dz = v[at + plane] - v[at - plane];
    slope = (float) Math.sqrt(dx * dx + dy * dy + dz * dz) / 2;
    if (flat) {
      inPlane(xx, yy, xy);
    } else {
      float zz = 2 * v[at] - v[at - plane] - v[at + plane];
      inSpace(xx, yy, zz, xy, mixed(v, at, 1, plane), mixed(v, at, row, plane));
    }
  }

  private static float mixed(float[] v, int at, int a, int b) {
    return (v[at + a - b] + v[at - a + b] - v[at + a + b] - v[at - a - b]) / 4;
  }

  private void inPlane(double xx, double yy, double xy) {
    double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
    double least = (xx + yy) / 2 - spread;
    falls[0] = (float) (least + 2 * spread);
    falls[1] = (float) least;
    falls[2] = 0;
    point(xx > yy ? xy : least - yy, xx > yy ? least - xx : xy, 0);
  }

  /** The roots of the characteristic cubic, the least by Newton's method from below. */
  private void inSpace(double xx, double yy, double zz, double xy, double xz, double yz) {
    double mean = (xx + yy + zz) / 3;
    double a = xx - mean;
    double b = yy - mean;
    double c = zz - mean;
    double p = (a * a + b * b + c * c) / 2 + xy * xy + xz * xz + yz * yz;
    double q = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    double least = -2 * Math.sqrt(p / 3);
    for (int round = 0; round < 4 && p > 0; round++) {
      least -= (least * (least * least - p) - q) / (3 * least * least - p);
    }
    double spread = Math.sqrt(Math.max(0, p - 0.75 * least * least));
    falls[0] = (float) (mean - least / 2 + spread);
    falls[1] = (float) (mean - least / 2 - spread);
    falls[2] = (float) (mean + least);
    a -= least;
    b -= least;
    c -= least;
    // Every column of the adjugate lies along the axis; the longest is the most exact.
    double x = b * c - yz * yz;
    double y = a * c - xz * xz;
    double z = a * b - xy * xy;
    if (x >= y && x >= z) {
      point(x, xz * yz - xy * c, xy * yz - xz * b);
    } else if (y >= z) {
      point(xz * yz - xy * c, y, xy * xz - yz * a);
    } else {
      point(xy * yz - xz * b, xy * xz - yz * a, z);
    }
  }

  private void point(double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    along[0] = length > 0 ? (float) (x / length) : 1;
    along[1] = length > 0 ? (float) (y / length) : 0;
    along[2] = length > 0 ? (float) (z / length) : 0;
  }
}
