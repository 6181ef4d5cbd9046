package org.recut.volume;

/** An extent in voxels: x counts columns, y rows and z planes. */
public record Size(int x, int y, int z) {
  public static final Size ZERO = new Size(0, 0, 0);

  public Size {
    if (x < 0 || y < 0 || z < 0) {
      throw new IllegalArgumentException("negative size " + x + " x " + y + " x " + z);
    }
  }

  public long voxels() {
    return Math.multiplyExact((long) x * y, z);
  }

  /** The extent along axis 0 (x), 1 (y) or 2 (z). */
  public int along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Size plus(Size other) {
    return new Size(x + other.x, y + other.y, z + other.z);
  }

  /** How many tiles of a size it takes to cover this one. */
  public Size over(Size tile) {
    return new Size(
        -Math.floorDiv(-x, tile.x), -Math.floorDiv(-y, tile.y), -Math.floorDiv(-z, tile.z));
  }

  /** The extent of this many tiles. */
  public Size times(Size tile) {
    return new Size(x * tile.x, y * tile.y, z * tile.z);
  }

  /** The box of this size at the origin. */
  public Box box() {
    return new Box(0, 0, 0, x, y, z);
  }

  @Override
  public String toString() {
    return x + " x " + y + " x " + z;
  }
}
