package org.recut.phantom;

import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * An ellipsoid swept along a short line: a piece of neurite, or with no length a soma or a speck.
 * Blur is modelled, not convolved: it widens the ellipsoid and turns its surface into a smooth
 * ramp, so a stroke has a finite reach and any voxel can be computed on its own.
 *
 * @param halfWidth along each axis, where the brightness is half its peak, in um
 * @param softness along each axis, half the ramp's width as a share of the half width
 * @param cavity the share of the half width that is dark inside; 0 if solid
 */
record Stroke(Point from, Point to, Point halfWidth, Point softness, double peak, double cavity) {
  /** A Gaussian's half width at half maximum, in standard deviations. */
  private static final double HALF_MAXIMUM = 1.1774;

  /** How much of its brightness a hollow soma loses inside. */
  private static final double CAVITY_DARKNESS = 0.97;

  /** A solid stroke with these radii, seen through a Gaussian blur of these deviations. */
  static Stroke blurred(Point from, Point to, Point radii, Point blur, double peak) {
    Point spread = blur.times(HALF_MAXIMUM);
    Point half =
        new Point(
            widened(radii.x(), spread.x()),
            widened(radii.y(), spread.y()),
            widened(radii.z(), spread.z()));
    return new Stroke(from, to, half, over(spread, half), peak, 0);
  }

  private static double widened(double radius, double spread) {
    return Math.max(1e-6, Math.sqrt(radius * radius + spread * spread));
  }

  /** One step divided by another, axis by axis. */
  static Point over(Point a, Point b) {
    return new Point(a.x() / b.x(), a.y() / b.y(), a.z() / b.z());
  }

  Stroke hollowed(double share) {
    return new Stroke(from, to, halfWidth, softness, peak, share);
  }

  /** The voxels that it may touch. */
  Box bounds(VoxelSize voxel) {
    double ramp = 1 + Math.max(softness.x(), Math.max(softness.y(), softness.z()));
    Point reach = halfWidth.times(ramp);
    return new Box(
        (int) Math.ceil((Math.min(from.x(), to.x()) - reach.x()) / voxel.x()),
        (int) Math.ceil((Math.min(from.y(), to.y()) - reach.y()) / voxel.y()),
        (int) Math.ceil((Math.min(from.z(), to.z()) - reach.z()) / voxel.z()),
        (int) Math.floor((Math.max(from.x(), to.x()) + reach.x()) / voxel.x()) + 1,
        (int) Math.floor((Math.max(from.y(), to.y()) + reach.y()) / voxel.y()) + 1,
        (int) Math.floor((Math.max(from.z(), to.z()) + reach.z()) / voxel.z()) + 1);
  }

  /** Raises the values of a box, x fastest, to this stroke's brightness. */
  void paint(Box box, VoxelSize voxel, float[] values) {
    Box part = bounds(voxel).intersect(box);
    Point axis = over(to.minus(from), halfWidth);
    double inverse = axis.dot(axis) == 0 ? 0 : 1 / axis.dot(axis);
    for (int z = part.z0(); z < part.z1(); z++) {
      double w = (z * voxel.z() - from.z()) / halfWidth.z();
      for (int y = part.y0(); y < part.y1(); y++) {
        double v = (y * voxel.y() - from.y()) / halfWidth.y();
        int row = ((z - box.z0()) * box.height() + y - box.y0()) * box.width() - box.x0();
        for (int x = part.x0(); x < part.x1(); x++) {
          double u = (x * voxel.x() - from.x()) / halfWidth.x();
          double along = (u * axis.x() + v * axis.y() + w * axis.z()) * inverse;
          double t = along < 0 ? 0 : along > 1 ? 1 : along;
          float value = (float) brightness(u - t * axis.x(), v - t * axis.y(), w - t * axis.z());
          if (value > values[row + x]) {
            values[row + x] = value;
          }
        }
      }
    }
  }

  /** The brightness at an offset from the axis, given in half widths. */
  private double brightness(double u, double v, double w) {
    double squared = u * u + v * v + w * w;
    if (squared >= 4) {
      return 0;
    }
    double su = u * softness.x();
    double sv = v * softness.y();
    double sw = w * softness.z();
    double ramp = squared == 0 ? 0 : Math.sqrt((su * su + sv * sv + sw * sw) / squared);
    double distance = Math.sqrt(squared);
    double dark = cavity == 0 ? 0 : CAVITY_DARKNESS * within(cavity, distance, ramp);
    return peak * (within(1, distance, ramp) - dark);
  }

  private static double within(double surface, double distance, double ramp) {
    if (distance <= surface - ramp) {
      return 1;
    }
    return distance >= surface + ramp ? 0 : Noise.ease((surface + ramp - distance) / (2 * ramp));
  }
}
