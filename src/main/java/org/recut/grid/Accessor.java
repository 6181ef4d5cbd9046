package org.recut.grid;

/** Looks voxels up by position, remembering the last leaf. One thread uses one accessor. */
public final class Accessor {
  private final SparseGrid grid;
  private int lastX;
  private int lastY;
  private int lastZ;
  private int leaf;

  /** An accessor for a grid. */
  public Accessor(SparseGrid grid) {
    this.grid = grid;
    leaf = grid.leafAt(0, 0, 0);
  }

  /** The number of the voxel at a position, or {@link SparseGrid#ABSENT}. */
  public int voxelAt(int x, int y, int z) {
    if (((x ^ lastX | y ^ lastY | z ^ lastZ) & ~7) != 0) {
      lastX = x;
      lastY = y;
      lastZ = z;
      leaf = grid.leafAt(x, y, z);
    }
    return leaf == SparseGrid.ABSENT ? SparseGrid.ABSENT : grid.voxelIn(leaf, x, y, z);
  }

  public int voxelAt(Voxel position) {
    return voxelAt(position.x(), position.y(), position.z());
  }

  public boolean isActive(int x, int y, int z) {
    return voxelAt(x, y, z) != SparseGrid.ABSENT;
  }
}
