package org.recut.pipeline.settings;

import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.io.format.Selection;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Which voxels a run was made from.
 *
 * @param path where the image was; empty for one that was only in memory
 * @param fingerprint changes when the file does; empty if there is no telling
 * @param size of the whole image
 * @param region the part that was traced
 * @param calibrated false if nobody gave a voxel size, so that 1 um was assumed
 */
public record ImageIdentity(
    String name,
    String path,
    String fingerprint,
    Selection selection,
    Size size,
    VoxelType type,
    Box region,
    VoxelSize voxelSizeUm,
    boolean calibrated) {

  /** Whether both are known to be the same voxels at the same scale, wherever the files lie. */
  public boolean sameAs(ImageIdentity other) {
    return !fingerprint.isEmpty()
        && fingerprint.equals(other.fingerprint)
        && selection.equals(other.selection)
        && size.equals(other.size)
        && region.equals(other.region)
        && voxelSizeUm.equals(other.voxelSizeUm);
  }

  /** The region's lowest voxel, where the {@link Binning} starts. */
  public Voxel corner() {
    return new Voxel(region.x0(), region.y0(), region.z0());
  }

  /** The {@link #corner} in micrometres. */
  public Point cornerUm() {
    return toUm(new Point(region.x0(), region.y0(), region.z0()));
  }

  /** The traced region's foreground, moved to its place in the whole image. */
  Foreground inWholeImage(Foreground part, Job job) {
    if (region.voxels() == size.voxels()) {
      return part;
    }
    FloatGrid moved = FloatGrid.of(part.voxels().leaves(voxel -> true, corner(), job));
    return new Foreground(moved, part.kind(), size, voxelSizeUm);
  }

  public Point toUm(Point voxels) {
    return new Point(
        voxels.x() * voxelSizeUm.x(), voxels.y() * voxelSizeUm.y(), voxels.z() * voxelSizeUm.z());
  }

  public Point toVoxels(Point um) {
    return new Point(um.x() / voxelSizeUm.x(), um.y() / voxelSizeUm.y(), um.z() / voxelSizeUm.z());
  }

  /** Whether the voxel nearest to a position lies in a box. */
  public boolean lies(Point um, Box box) {
    Point at = toVoxels(um);
    return box.contains(nearest(at.x()), nearest(at.y()), nearest(at.z()));
  }

  private static int nearest(double coordinate) {
    return (int) Math.floor(coordinate + 0.5);
  }
}
