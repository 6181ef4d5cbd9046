package org.recut.trace.signal;

import org.recut.grid.Foreground;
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
 * @param grainUm the smallest length that means anything, in which tolerances are counted
 */
public record Frame(Voxel corner, Box image, VoxelSize voxelSize, double grainUm) {
  /** The survey bins an image until its thinner neurites are two to four grains wide. */
  private static final double GRAIN_VOXELS = 1.25;

  /** Without that binning, this much is assumed: light resolves no finer neurites. */
  private static final double RESOLUTION_UM = 0.5;

  private static final double MOST_GRAIN_VOXELS = 3;

  /** The frame of a foreground whose signal begins at a corner. */
  static Frame of(Foreground foreground, Voxel corner) {
    double voxel = foreground.voxelSize().finest();
    boolean binned = foreground.kind() == Foreground.Values.JUDGED_CONTRAST;
    double assumed = binned ? 0 : Math.min(RESOLUTION_UM, MOST_GRAIN_VOXELS * voxel);
    return new Frame(
        corner,
        foreground.imageSize().box().shift(-corner.x(), -corner.y(), -corner.z()),
        foreground.voxelSize(),
        Math.max(assumed, GRAIN_VOXELS * voxel));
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
