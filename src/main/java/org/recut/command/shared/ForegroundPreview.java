package org.recut.command.shared;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.input.InputImage;
import org.recut.segment.DensePass;
import org.recut.segment.Segmenter;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** The foreground of a small part of an image, by the very segmenter that a run would use. */
final class ForegroundPreview {
  private ForegroundPreview() {}

  /** A mask of the view, which is in voxels of the whole image. */
  static Block of(InputImage input, Segmentation segmentation, Box view, Job job) {
    Volume volume = input.volume();
    Voxel corner = input.identity().corner();
    Block mask = new Block(view, VoxelType.UINT8);
    Box wanted = view.shift(-corner.x(), -corner.y(), -corner.z());
    if (wanted.intersect(volume.size().box()).isEmpty()) {
      return mask;
    }
    // A segmenter's last step looks at the signal nearby, so a leaf more is taken on every side.
    Box near = wanted.grow(new Size(EDGE, EDGE, EDGE));
    Box leaves =
        new Box(
                near.x0() & -EDGE,
                near.y0() & -EDGE,
                near.z0() & -EDGE,
                near.x1() + EDGE - 1 & -EDGE,
                near.y1() + EDGE - 1 & -EDGE,
                near.z1() + EDGE - 1 & -EDGE)
            .intersect(volume.size().box());
    Segmenter segmenter = segmentation.resolve(volume, job).segmenter();
    Foreground found =
        DensePass.finish(DensePass.piece(volume, segmenter, leaves, job), volume, segmenter, job);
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
}
