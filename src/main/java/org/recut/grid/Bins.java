package org.recut.grid;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Carries a grid between an image's voxels and bins of them, which start at the origin. */
public final class Bins {
  private Bins() {}

  /** Each bin's value in all of its voxels that lie in the image. */
  public static FloatGrid expanded(FloatGrid bins, Size bin, Size image, Job job) {
    return FloatGrid.of(job.map(bins.grid().leafCount(), leaf -> expanded(bins, leaf, bin, image)));
  }

  private static Leaves expanded(FloatGrid bins, int leaf, Size bin, Size image) {
    SparseGrid grid = bins.grid();
    Leaves out = new Leaves();
    long[] mask = new long[EDGE];
    float[] dense = new float[SparseGrid.LEAF_VOXELS];
    for (Box part : voxelsOf(grid.box(leaf), bin, image).tiles(SparseGrid.LEAF)) {
      Arrays.fill(mask, 0);
      for (int bit = 0; bit < EDGE * EDGE * part.depth(); bit++) {
        int x = part.x0() + (bit & 7);
        int y = part.y0() + (bit >> 3 & 7);
        int z = part.z0() + (bit >> 6);
        int voxel = grid.voxelIn(leaf, x / bin.x(), y / bin.y(), z / bin.z());
        if (voxel != SparseGrid.ABSENT && part.contains(x, y, z)) {
          mask[bit >> 6] |= 1L << bit;
          dense[bit] = bins.values()[voxel];
        }
      }
      out.add(part.x0(), part.y0(), part.z0(), mask, dense);
    }
    return out;
  }

  /** The image's voxels in a box of bins. */
  public static Box voxelsOf(Box bins, Size bin, Size image) {
    return new Box(
            bins.x0() * bin.x(),
            bins.y0() * bin.y(),
            bins.z0() * bin.z(),
            bins.x1() * bin.x(),
            bins.y1() * bin.y(),
            bins.z1() * bin.z())
        .intersect(image.box());
  }

  /** The bins that hold any voxel, each with the greatest value. It undoes {@link #expanded}. */
  public static FloatGrid gathered(FloatGrid voxels, Size bin, Job job) {
    return FloatGrid.of(job.map(voxels.grid().leafCount(), leaf -> gathered(voxels, leaf, bin)));
  }

  /** A leaf of voxels never straddles two leaves of bins. */
  private static Leaves gathered(FloatGrid voxels, int leaf, Size bin) {
    long[] mask = new long[EDGE];
    float[] dense = new float[SparseGrid.LEAF_VOXELS];
    Arrays.fill(dense, Float.NEGATIVE_INFINITY);
    voxels
        .grid()
        .forEachVoxel(
            leaf,
            (voxel, x, y, z) -> {
              int bit = (z / bin.z() & 7) << 6 | (y / bin.y() & 7) << 3 | x / bin.x() & 7;
              mask[bit >> 6] |= 1L << bit;
              dense[bit] = Math.max(dense[bit], voxels.values()[voxel]);
            });
    Box at = voxels.grid().box(leaf);
    Leaves out = new Leaves();
    out.add(
        at.x0() / bin.x() & -EDGE,
        at.y0() / bin.y() & -EDGE,
        at.z0() / bin.z() & -EDGE,
        mask,
        dense);
    return out;
  }
}
