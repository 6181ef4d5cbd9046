package org.recut.pipeline.settings;

import org.recut.base.Job;
import org.recut.grid.Bins;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The lattice that is traced: the voxels of the region, or bins of them that start at its corner.
 * The stages count in it, and all that a user sees is in the whole image's voxels and micrometres.
 *
 * @param bin the voxels along each side of a bin; those at the far faces are cut short
 */
public record Binning(ImageIdentity image, Size bin) {
  private boolean isNone() {
    return bin.voxels() == 1;
  }

  /** The extent in bins. */
  public Size size() {
    return image.region().size().over(bin);
  }

  /** The spacing of the bins. */
  public VoxelSize voxelSize() {
    VoxelSize fine = image.voxelSizeUm();
    return new VoxelSize(fine.x() * bin.x(), fine.y() * bin.y(), fine.z() * bin.z());
  }

  /** The centre of the first bin, in micrometres of the whole image. */
  public Point originUm() {
    Point half = new Point(bin.x() - 1, bin.y() - 1, bin.z() - 1).times(0.5);
    return image.cornerUm().plus(image.toUm(half));
  }

  /**
   * A position of the lattice in the whole image. The centre of a bin that is cut short may lie
   * beyond the region, and is then moved onto its face.
   */
  public Point toImage(Point um) {
    Point at = um.plus(originUm());
    Box region = image.region();
    Point last = image.toUm(new Point(region.x1() - 1, region.y1() - 1, region.z1() - 1));
    return isNone()
        ? at
        : new Point(
            Math.min(at.x(), last.x()), Math.min(at.y(), last.y()), Math.min(at.z(), last.z()));
  }

  /** The same for every node. */
  public Forest toImage(Forest trees) {
    Forest.Builder moved = new Forest.Builder();
    for (int node = 0; node < trees.size(); node++) {
      moved.add(
          trees.type(node), toImage(trees.position(node)), trees.radius(node), trees.parent(node));
    }
    return moved.build();
  }

  /** The middle voxel of a bin, in the whole image. */
  public Voxel toImage(Voxel at) {
    Box voxels = Bins.voxelsOf(at.around(0, 0, 0), bin, image.region().size());
    return image
        .corner()
        .plus(
            voxels.x0() + voxels.width() / 2,
            voxels.y0() + voxels.height() / 2,
            voxels.z0() + voxels.depth() / 2);
  }

  /** The bin of a voxel of the whole image that lies in the region. */
  public Voxel fromImage(Voxel at) {
    Voxel corner = image.corner();
    return new Voxel(
        (at.x() - corner.x()) / bin.x(),
        (at.y() - corner.y()) / bin.y(),
        (at.z() - corner.z()) / bin.z());
  }

  /** A foreground of the lattice in the region's voxels. */
  public Foreground expanded(Foreground bins, Job job) {
    Size size = image.region().size();
    return isNone()
        ? bins
        : new Foreground(
            Bins.expanded(bins.voxels(), bin, size, job), bins.kind(), size, image.voxelSizeUm());
  }

  /** How many voxels a leaf of the lattice has once it is {@link #expanded}. */
  public long voxelsIn(SparseGrid bins, int leaf) {
    if (isNone()) {
      return (long) bins.firstVoxel(leaf + 1) - bins.firstVoxel(leaf);
    }
    Size size = image.region().size();
    long[] count = {0};
    bins.forEachVoxel(
        leaf,
        (voxel, x, y, z) ->
            count[0] += Bins.voxelsOf(new Voxel(x, y, z).around(0, 0, 0), bin, size).voxels());
    return count[0];
  }

  /** The bin that is nearest to a position in micrometres of the whole image. */
  public Voxel nearest(Point um) {
    Point at = um.minus(originUm());
    VoxelSize step = voxelSize();
    return new Voxel(
        nearest(at.x() / step.x(), 0),
        nearest(at.y() / step.y(), 1),
        nearest(at.z() / step.z(), 2));
  }

  private int nearest(double bins, int axis) {
    return (int) Math.max(0, Math.min(size().along(axis) - 1, Math.round(bins)));
  }

  /** A foreground of the region's voxels on the lattice. It undoes {@link #expanded} exactly. */
  public Foreground gathered(Foreground voxels, Job job) {
    return isNone()
        ? voxels
        : new Foreground(
            Bins.gathered(voxels.voxels(), bin, job), voxels.kind(), size(), voxelSize());
  }

  /** A foreground of the lattice in voxels of the whole image. */
  public Foreground inWholeImage(Foreground bins, Job job) {
    return image.inWholeImage(expanded(bins, job), job);
  }
}
