package org.recut.phantom.damage;

import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * A black image to paint shapes on. Places are in voxels; radii and offsets are in pixels, along z
 * as well, so that a ball is round in the specimen however far apart the planes are.
 */
public final class Easel {
  /** In voxels. A smaller dab would flicker as it moves over the lattice. */
  private static final double FINEST = 0.85;

  private final Size size;
  private final VoxelSize voxel;
  private final double aspect;
  private final float[] values;

  /** The new value of a voxel at an offset from a shape's centre. */
  public interface Brush {
    double paint(Point offset, double old);
  }

  public Easel(Size size, VoxelSize voxel) {
    this.size = size;
    this.voxel = voxel;
    aspect = voxel.z() / voxel.x();
    values = new float[Math.toIntExact(size.voxels())];
  }

  /** Paints a ball with a soft edge, where it is brighter than what is there. */
  public void dab(Point centre, double radius, double level) {
    double across = Math.max(FINEST, radius);
    double deep = Math.max(FINEST, radius / aspect);
    Box box = around(centre, across + 0.5, deep * (1 + 0.5 / across));
    for (int z = box.z0(); z < box.z1(); z++) {
      double dz = (z - centre.z()) * across / deep;
      for (int y = box.y0(); y < box.y1(); y++) {
        double dy = y - centre.y();
        int row = (z * size.y() + y) * size.x();
        for (int x = box.x0(); x < box.x1(); x++) {
          double dx = x - centre.x();
          double cover = across + 0.5 - Math.sqrt(dx * dx + dy * dy + dz * dz);
          float value = (float) (cover < 1 ? level * cover : level);
          if (value > values[row + x]) {
            values[row + x] = value;
          }
        }
      }
    }
  }

  /** Lets a brush change every voxel up to this far from a centre along each axis. */
  public void paint(Point centre, double reach, Brush brush) {
    Box box = around(centre, reach, reach / aspect + 0.5);
    for (int z = box.z0(); z < box.z1(); z++) {
      // A plane sees the part of the shape that is nearest within half its own thickness.
      double planes = z - centre.z();
      double dz = Math.signum(planes) * Math.max(0, Math.abs(planes) - 0.25) * aspect;
      for (int y = box.y0(); y < box.y1(); y++) {
        int row = (z * size.y() + y) * size.x();
        for (int x = box.x0(); x < box.x1(); x++) {
          Point offset = new Point(x - centre.x(), y - centre.y(), dz);
          values[row + x] = (float) brush.paint(offset, values[row + x]);
        }
      }
    }
  }

  private Box around(Point centre, double across, double deep) {
    Point reach = new Point(across, across, deep);
    Point low = centre.minus(reach);
    Point high = centre.plus(reach);
    return new Box(
            (int) Math.ceil(low.x()),
            (int) Math.ceil(low.y()),
            (int) Math.ceil(low.z()),
            (int) Math.floor(high.x()) + 1,
            (int) Math.floor(high.y()) + 1,
            (int) Math.floor(high.z()) + 1)
        .intersect(size.box());
  }

  /** What has been painted so far, with a contrast of 1. */
  public Micrograph micrograph() {
    return new Micrograph(size, voxel, values.clone(), 1);
  }
}
