package org.recut.tree;

/** A position, or a step between two, in the unit of the tree that it belongs to. */
public record Point(double x, double y, double z) {
  public static final Point ORIGIN = new Point(0, 0, 0);

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y, z - other.z);
  }

  public Point times(double factor) {
    return new Point(x * factor, y * factor, z * factor);
  }

  /** The lower of each coordinate. */
  public Point min(Point other) {
    return new Point(Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z));
  }

  /** The higher of each coordinate. */
  public Point max(Point other) {
    return new Point(Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z));
  }

  public double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distance(Point other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** The step of length 1 in this direction; the zero step stays zero. */
  public Point unit() {
    double length = length();
    return length == 0 ? this : times(1 / length);
  }

  /** The point a share of the way from this one to another. */
  public Point toward(Point other, double share) {
    return plus(other.minus(this).times(share));
  }

  /** The angle between two steps in radians; a right angle if either is zero. */
  public double angle(Point other) {
    return StrictMath.acos(Math.max(-1, Math.min(1, unit().dot(other.unit()))));
  }
}
