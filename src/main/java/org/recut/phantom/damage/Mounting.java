package org.recut.phantom.damage;

import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;

/**
 * An image set on a larger canvas of zeros, as stitching and registering leave it. Nothing is cut
 * off, and {@link #moved} takes a trace along. Places are in voxels.
 *
 * @param corner where the first voxel comes to lie
 * @param angle of the turn about z, in radians
 */
public record Mounting(Size canvas, Point corner, double angle) {
  /** Leaves an image as it is. */
  public static Mounting none(Size image) {
    return new Mounting(image, Point.ORIGIN, 0);
  }

  /** With margins on some sides, and at least one; a stack may get empty planes too. */
  public static Mounting padded(Size image, long seed) {
    Dice dice = new Dice(seed);
    int[] margins = new int[6];
    int sure = dice.whole(0, 3);
    for (int side = 0; side < (image.z() > 1 ? 6 : 4); side++) {
      if (side == sure || dice.chance(0.3)) {
        margins[side] = (int) Math.ceil(image.along(side / 2) * dice.spread(0.015, 0.25));
      }
    }
    Size added =
        new Size(margins[0] + margins[1], margins[2] + margins[3], margins[4] + margins[5]);
    return new Mounting(image.plus(added), new Point(margins[0], margins[2], margins[4]), 0);
  }

  /** Turned by up to 35 degrees, which leaves empty corners and interpolated noise. */
  public static Mounting turned(Size image, long seed) {
    Dice dice = new Dice(seed);
    double angle = Math.toRadians(dice.spread(2, 35)) * (dice.chance(0.5) ? 1 : -1);
    double cos = Math.cos(angle);
    double sin = Math.abs(Math.sin(angle));
    Size canvas =
        new Size(
            (int) Math.ceil(image.x() * cos + image.y() * sin),
            (int) Math.ceil(image.x() * sin + image.y() * cos),
            image.z());
    return new Mounting(canvas, middle(canvas).minus(spun(middle(image), angle)), angle);
  }

  private static Point middle(Size size) {
    return new Point(size.x() - 1, size.y() - 1, 0).times(0.5);
  }

  private static Point spun(Point point, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new Point(
        cos * point.x() - sin * point.y(), sin * point.x() + cos * point.y(), point.z());
  }

  public Point moved(Point place) {
    return spun(place, angle).plus(corner);
  }

  public Forest moved(Forest trees) {
    Forest.Builder moved = new Forest.Builder();
    for (int i = 0; i < trees.size(); i++) {
      moved.add(trees.type(i), moved(trees.position(i)), trees.radius(i), trees.parent(i));
    }
    return moved.build();
  }

  public Micrograph apply(Micrograph image) {
    Size size = image.size();
    float[] values = new float[Math.toIntExact(canvas.voxels())];
    int plane = canvas.x() * canvas.y();
    for (int i = 0; i < plane; i++) {
      int row = i / canvas.x();
      Point from = spun(new Point(i % canvas.x(), row, 0).minus(corner), -angle);
      if (Math.abs(from.x() - middle(size).x()) < size.x() / 2.0
          && Math.abs(from.y() - middle(size).y()) < size.y() / 2.0) {
        for (int z = 0; z < size.z(); z++) {
          values[(z + (int) corner.z()) * plane + i] = between(image, from.x(), from.y(), z);
        }
      }
    }
    return new Micrograph(canvas, image.voxel(), values, image.contrast());
  }

  private static float between(Micrograph image, double x, double y, int z) {
    Size size = image.size();
    double u = Math.max(0, x - (int) x);
    double v = Math.max(0, y - (int) y);
    int at = (z * size.y() + (int) y) * size.x() + (int) x;
    int right = x < size.x() - 1 ? 1 : 0;
    int below = y < size.y() - 1 ? size.x() : 0;
    return (float)
        ((1 - v) * ((1 - u) * image.get(at) + u * image.get(at + right))
            + v * ((1 - u) * image.get(at + below) + u * image.get(at + below + right)));
  }
}
