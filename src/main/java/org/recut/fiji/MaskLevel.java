package org.recut.fiji;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A foreground as a mask that is coarser by a factor. A voxel is 1 if any that it covers is signal,
 * so that a neurite stays in sight however far the view is zoomed out.
 */
record MaskLevel(Foreground foreground, int factor) implements VolumeSource {
  /** The coarsest level is no wider than this. */
  private static final int OVERVIEW_VOXELS = 1024;

  static List<Volume> pyramid(Foreground foreground) {
    return all(foreground).stream().map(Volume::of).toList();
  }

  /** The levels, finest first. */
  static List<MaskLevel> all(Foreground foreground) {
    List<MaskLevel> levels = new ArrayList<>();
    Size size;
    do {
      levels.add(new MaskLevel(foreground, 1 << levels.size()));
      size = levels.get(levels.size() - 1).size();
    } while (Math.max(size.x(), Math.max(size.y(), size.z())) > OVERVIEW_VOXELS);
    return levels;
  }

  @Override
  public String name() {
    return "foreground";
  }

  @Override
  public Size size() {
    Size full = foreground.imageSize();
    return new Size(reduced(full.x()), reduced(full.y()), reduced(full.z()));
  }

  private int reduced(int length) {
    return (length - 1) / factor + 1;
  }

  @Override
  public VoxelType type() {
    return VoxelType.UINT8;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    VoxelSize fine = foreground.voxelSize();
    return Optional.of(new VoxelSize(factor * fine.x(), factor * fine.y(), factor * fine.z()));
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
    SparseGrid.Visitor mark =
        (voxel, x, y, z) -> {
          if (box.contains(x / factor, y / factor, z / factor)) {
            into.data()[into.index(x / factor, y / factor, z / factor)] = 1;
          }
        };
    for (int z = box.z0() * factor & -EDGE; z < box.z1() * factor; z += EDGE) {
      for (int y = box.y0() * factor & -EDGE; y < box.y1() * factor; y += EDGE) {
        for (int x = box.x0() * factor & -EDGE; x < box.x1() * factor; x += EDGE) {
          int leaf = grid.leafAt(x, y, z);
          if (leaf != SparseGrid.ABSENT) {
            grid.forEachVoxel(leaf, mark);
          }
        }
      }
    }
  }
}
