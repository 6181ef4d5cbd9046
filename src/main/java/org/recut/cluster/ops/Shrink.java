package org.recut.cluster.ops;

import org.recut.io.chunked.Downsample;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.scijava.plugin.Plugin;

/** {@code downsample:X,Y,Z}: the mean of each box of so many voxels. */
@Plugin(type = ChunkOperation.class, name = "downsample")
public final class Shrink implements ChunkOperation {
  /** The most of the input that is held at once. */
  private static final Size PART = new Size(512, 512, 128);

  @Override
  public Volume apply(Volume input, Call call) {
    int[] by = call.integers("X,Y,Z");
    Size step = new Size(by[0], by[1], by[2]);
    if (step.box().isEmpty() || !PART.box().contains(step.box())) {
      throw call.refusal("a factor is out of range", "Give factors from 1 up to " + PART);
    }
    Size size = input.size();
    VoxelSize voxel = input.voxelSize();
    Size part = new Size(PART.x() / by[0], PART.y() / by[1], PART.z() / by[2]);
    return Derived.of(
        input,
        new Size(
            (size.x() - 1) / by[0] + 1, (size.y() - 1) / by[1] + 1, (size.z() - 1) / by[2] + 1),
        new VoxelSize(voxel.x() * by[0], voxel.y() * by[1], voxel.z() * by[2]),
        input.type(),
        into -> {
          for (Box box : into.box().tiles(part)) {
            Block fine = input.read(Downsample.under(box, step).intersect(size.box()));
            Downsample.of(fine, step, box, false).copyTo(into);
          }
        });
  }
}
