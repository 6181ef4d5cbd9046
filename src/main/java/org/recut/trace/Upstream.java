package org.recut.trace;

import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;

/** Walks from a voxel toward its source, by the directions that the connect stage has stored. */
final class Upstream {
  private final SparseGrid grid;
  private final byte[] directions;
  private final Accessor voxels;
  private int voxel;
  private int x;
  private int y;
  private int z;

  Upstream(Connected connected) {
    grid = connected.signal().grid();
    directions = connected.parents();
    voxels = new Accessor(grid);
  }

  Upstream from(int start) {
    Voxel at = grid.locate(start);
    voxel = start;
    x = at.x();
    y = at.y();
    z = at.z();
    return this;
  }

  boolean isAtSource() {
    return directions[voxel] == Directions.NONE;
  }

  /** Moves to the parent, and returns it. */
  int step() {
    x += Directions.dx(directions[voxel]);
    y += Directions.dy(directions[voxel]);
    z += Directions.dz(directions[voxel]);
    voxel = voxels.voxelAt(x, y, z);
    return voxel;
  }

  int voxel() {
    return voxel;
  }

  Voxel position() {
    return new Voxel(x, y, z);
  }
}
