package org.recut.grid;

import org.recut.volume.Box;

/** A position in whole voxels. */
public record Voxel(int x, int y, int z) {
  public Voxel plus(int dx, int dy, int dz) {
    return new Voxel(x + dx, y + dy, z + dz);
  }

  /** The box that reaches so far from this voxel, both ways along each axis. */
  public Box around(int dx, int dy, int dz) {
    return new Box(x - dx, y - dy, z - dz, x + dx + 1, y + dy + 1, z + dz + 1);
  }
}
