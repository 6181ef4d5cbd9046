package org.recut.io.vdb;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Optional;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A foreground as an image: its values where it is active, and 0 elsewhere. */
public record GridSource(String name, Foreground foreground) implements VolumeSource {
  @Override
  public Size size() {
    return foreground.imageSize();
  }

  @Override
  public VoxelType type() {
    return VoxelType.FLOAT32;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(foreground.voxelSize());
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    into.clear();
    Box box = into.box();
    SparseGrid grid = foreground.grid();
    float[] values = foreground.voxels().values();
    SparseGrid.Visitor copy =
        (voxel, x, y, z) -> {
          if (box.contains(x, y, z)) {
            into.set(into.index(x, y, z), values[voxel]);
          }
        };
    for (int z = box.z0() & -EDGE; z < box.z1(); z += EDGE) {
      for (int y = box.y0() & -EDGE; y < box.y1(); y += EDGE) {
        for (int x = box.x0() & -EDGE; x < box.x1(); x += EDGE) {
          int leaf = grid.leafAt(x, y, z);
          if (leaf != SparseGrid.ABSENT) {
            grid.forEachVoxel(leaf, copy);
          }
        }
      }
    }
  }
}
