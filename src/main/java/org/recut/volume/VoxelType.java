package org.recut.volume;

import java.util.Locale;

/** How a voxel's value is stored. */
public enum VoxelType {
  UINT8(1),
  INT8(1),
  UINT16(2),
  INT16(2),
  UINT32(4),
  INT32(4),
  UINT64(8),
  INT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  VoxelType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  public boolean isInteger() {
    return this != FLOAT32 && this != FLOAT64;
  }

  /** The name that NumPy, N5 and Zarr use, such as {@code uint16}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
