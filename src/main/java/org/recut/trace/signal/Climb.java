package org.recut.trace.signal;

import static org.recut.grid.SparseGrid.ABSENT;

import org.jspecify.annotations.Nullable;
import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.Voxel;

/** Steps up an attribute of the signal, such as its depth or its brightness. */
public final class Climb {
  private Climb() {}

  /** The highest neighbour of an active voxel, or null if none is higher than it. */
  public static @Nullable Voxel uphill(Voxel at, Accessor voxels, float[] heights) {
    Voxel best = null;
    float highest = heights[voxels.voxelAt(at)];
    for (int d = 0; d < Directions.COUNT; d++) {
      int x = at.x() + Directions.dx(d);
      int y = at.y() + Directions.dy(d);
      int z = at.z() + Directions.dz(d);
      int voxel = voxels.voxelAt(x, y, z);
      if (voxel != ABSENT && heights[voxel] > highest) {
        highest = heights[voxel];
        best = new Voxel(x, y, z);
      }
    }
    return best;
  }
}
