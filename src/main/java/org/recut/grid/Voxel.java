package org.recut.grid;

/** A position in whole voxels. */
public record Voxel(int x, int y, int z) {
  public Voxel plus(int dx, int dy, int dz) {
    return new Voxel(x + dx, y + dy, z + dz);
  }
}
