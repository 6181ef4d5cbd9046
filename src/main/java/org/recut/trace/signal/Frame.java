package org.recut.trace.signal;

import org.recut.grid.Voxel;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * The coordinates that tracing works in. They start at the corner of the signal, not of the image,
 * so that cropping away background changes no tie and no rounding, and only shifts the trees.
 *
 * @param corner where this frame's origin is in the image
 * @param image the image's extent in this frame
 */
public record Frame(Voxel corner, Box image, VoxelSize voxelSize) {
  /** Finer voxels than this show no finer neurites, as light does not resolve them. */
  private static final double RESOLUTION_UM = 0.5;

  /** The smallest length that means anything, in which the stages' tolerances are counted. */
  public double grainUm() {
    return Math.max(RESOLUTION_UM, voxelSize.finest());
  }

  /** This frame's origin in the image, in micrometres. */
  public Point originUm() {
    return um(corner);
  }

  public Point um(Voxel voxel) {
    return um(voxel.x(), voxel.y(), voxel.z());
  }

  public Point um(double x, double y, double z) {
    return new Point(x * voxelSize.x(), y * voxelSize.y(), z * voxelSize.z());
  }

  public Voxel nearest(Point um) {
    return new Voxel(
        (int) Math.round(um.x() / voxelSize.x()),
        (int) Math.round(um.y() / voxelSize.y()),
        (int) Math.round(um.z() / voxelSize.z()));
  }

  public double distanceUm(Voxel from, int x, int y, int z) {
    return voxelSize.length(x - from.x(), y - from.y(), z - from.z());
  }

  /** The box of the voxels that may be within a distance of one. */
  public Box around(Voxel centre, double um) {
    int x = (int) (um / voxelSize.x());
    int y = (int) (um / voxelSize.y());
    int z = (int) (um / voxelSize.z());
    return centre.around(x, y, z).intersect(image);
  }

  /** Whether a face of the image is within a distance; a single plane has none along z. */
  public boolean isNearFace(Voxel at, double withinUm) {
    double x = Math.min(at.x() - image.x0(), image.x1() - 1 - at.x()) * voxelSize.x();
    double y = Math.min(at.y() - image.y0(), image.y1() - 1 - at.y()) * voxelSize.y();
    double z = Math.min(at.z() - image.z0(), image.z1() - 1 - at.z()) * voxelSize.z();
    return Math.min(x, y) <= withinUm || z <= withinUm && image.depth() > 1;
  }

  public Voxel toImage(Voxel voxel) {
    return voxel.plus(corner.x(), corner.y(), corner.z());
  }

  public Voxel fromImage(Voxel voxel) {
    return voxel.plus(-corner.x(), -corner.y(), -corner.z());
  }

  /** A position of the image in this frame, rounded so that the subtraction leaves no trace. */
  public Point fromImage(Point um) {
    Point local = um.minus(originUm()).times(0x1p16);
    return new Point(Math.rint(local.x()), Math.rint(local.y()), Math.rint(local.z()))
        .times(0x1p-16);
  }
}
