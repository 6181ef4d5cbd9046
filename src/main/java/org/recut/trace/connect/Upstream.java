package org.recut.trace.connect;

import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;

/** Walks from a voxel toward its source, by the directions that the connect stage has stored. */
public final class Upstream {
  private final SparseGrid grid;
  private final byte[] directions;
  private final Accessor voxels;
  private int voxel;
  private int x;
  private int y;
  private int z;

  public Upstream(Connected connected) {
    grid = connected.signal().grid();
    directions = connected.parents();
    voxels = new Accessor(grid);
  }

  public Upstream from(int start) {
    Voxel at = grid.locate(start);
    voxel = start;
    x = at.x();
    y = at.y();
    z = at.z();
    return this;
  }

  public boolean isAtSource() {
    return directions[voxel] == Directions.NONE;
  }

  /** Moves to the parent, and returns it. */
  public int step() {
    x += Directions.dx(directions[voxel]);
    y += Directions.dy(directions[voxel]);
    z += Directions.dz(directions[voxel]);
    voxel = voxels.voxelAt(x, y, z);
    return voxel;
  }

  public int voxel() {
    return voxel;
  }

  public Voxel position() {
    return new Voxel(x, y, z);
  }
}
