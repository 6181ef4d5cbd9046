package org.recut.correct;

import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/**
 * The scale that nearness is judged in. A grain is the finest side of a traced voxel. Depth counts
 * for less where voxels are deep, since the image is blurred more that way.
 *
 * @param voxel of the lattice that was traced
 * @param low the lowest corner of the traced region, in micrometres
 * @param high its highest
 */
public record Gauge(VoxelSize voxel, Point low, Point high) {
  private static final double BORDER_VOXELS = 3;

  public double grainUm() {
    return voxel.finest();
  }

  /** So many grains in any direction are at most this many micrometres. */
  public double atMostUm(double grains) {
    return grains * Math.sqrt(voxel.finest() * voxel.coarsest());
  }

  Point inGrains(Point um) {
    double grain = voxel.finest();
    return new Point(
        um.x() / Math.sqrt(grain * voxel.x()),
        um.y() / Math.sqrt(grain * voxel.y()),
        um.z() / Math.sqrt(grain * voxel.z()));
  }

  double grainsBetween(Point um, Point otherUm) {
    return inGrains(um.minus(otherUm)).length();
  }

  boolean isFlat() {
    return high.z() <= low.z();
  }

  /** Whether a neurite that ends here may go on outside the image. */
  boolean isAtBorder(Point um) {
    return Math.min(um.x() - low.x(), high.x() - um.x()) < BORDER_VOXELS * voxel.x()
        || Math.min(um.y() - low.y(), high.y() - um.y()) < BORDER_VOXELS * voxel.y()
        || !isFlat() && Math.min(um.z() - low.z(), high.z() - um.z()) < BORDER_VOXELS * voxel.z();
  }
}
