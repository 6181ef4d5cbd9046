package org.recut.command.shared;

import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/** The foreground of a small part of an image, by the very segmenter that a run would use. */
final class ForegroundPreview {
  private ForegroundPreview() {}

  /** A mask of the view, which is in voxels of the whole image. */
  static Block of(InputImage input, Settings settings, Box view, Job job) {
    ImageIdentity image = input.identity();
    Block mask = new Block(view, VoxelType.UINT8);
    Box shown = view.intersect(image.region());
    if (shown.isEmpty()) {
      return mask;
    }
    Approach approach = Approach.of(input.volume(), settings, job);
    Binning lattice = approach.binning(image);
    Pass pass = approach.pass(input.volume());
    FloatGrid signal = pass.piece(leavesAround(shown, lattice), job);
    Foreground found = lattice.expanded(pass.finish(signal, job), job);
    Voxel corner = image.corner();
    Box wanted = view.shift(-corner.x(), -corner.y(), -corner.z());
    Block moved = new Block(wanted, mask.type(), mask.data());
    found
        .grid()
        .forEachVoxel(
            (voxel, x, y, z) -> {
              if (wanted.contains(x, y, z)) {
                moved.set(moved.index(x, y, z), 1);
              }
            });
    return mask;
  }

  /** A segmenter's last step looks at the signal nearby, so a leaf more is taken on every side. */
  private static Box leavesAround(Box view, Binning lattice) {
    Voxel first = lattice.fromImage(new Voxel(view.x0(), view.y0(), view.z0()));
    Voxel last = lattice.fromImage(new Voxel(view.x1() - 1, view.y1() - 1, view.z1() - 1));
    Size leaf = SparseGrid.LEAF;
    return first
        .around(0, 0, 0)
        .chunkAround(leaf)
        .union(last.around(0, 0, 0).chunkAround(leaf))
        .grow(leaf)
        .intersect(lattice.size().box());
  }
}
