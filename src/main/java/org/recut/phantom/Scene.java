package org.recut.phantom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Strokes behind a spatial index: each tile of the image lists those that reach it. */
final class Scene {
  static final Size TILE = new Size(128, 32, 16);

  private final Size size;
  private final VoxelSize voxel;
  private final Map<Long, List<Stroke>> tiles = new HashMap<>();

  Scene(List<Stroke> strokes, Size size, VoxelSize voxel) {
    this.size = size;
    this.voxel = voxel;
    for (Stroke stroke : strokes) {
      for (Box part : stroke.bounds(voxel).intersect(size.box()).tiles(TILE)) {
        tiles.computeIfAbsent(tileOf(part), unused -> new ArrayList<>()).add(stroke);
      }
    }
  }

  VoxelSize voxel() {
    return voxel;
  }

  /** Whether any stroke may touch a box. */
  boolean reaches(Box box) {
    for (Box part : box.tiles(TILE)) {
      for (Stroke stroke : strokesAt(part)) {
        if (!stroke.bounds(voxel).intersect(part).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Overwrites values, x fastest, with the brightest stroke at each voxel of a part of a tile. */
  void paint(Box part, float[] values) {
    Arrays.fill(values, 0, (int) part.voxels(), 0);
    for (Stroke stroke : strokesAt(part)) {
      stroke.paint(part, voxel, values);
    }
  }

  private List<Stroke> strokesAt(Box part) {
    return tiles.getOrDefault(tileOf(part), List.of());
  }

  private long tileOf(Box part) {
    long columns = size.x() / TILE.x() + 1L;
    long rows = size.y() / TILE.y() + 1L;
    return (part.z0() / TILE.z() * rows + part.y0() / TILE.y()) * columns + part.x0() / TILE.x();
  }
}
