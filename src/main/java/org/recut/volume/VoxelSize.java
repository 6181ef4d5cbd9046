package org.recut.volume;

/** The spacing of voxels in micrometres. A voxel's centre is at its index times this. */
public record VoxelSize(double x, double y, double z) {
  /** What an uncalibrated image is run at. */
  public static final VoxelSize UNIT = new VoxelSize(1, 1, 1);

  public VoxelSize {
    if (!(x > 0 && y > 0 && z > 0 && Double.isFinite(x + y + z))) {
      throw new IllegalArgumentException("voxel size " + x + ", " + y + ", " + z);
    }
  }

  /** The spacing along axis 0 (x), 1 (y) or 2 (z). */
  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The smallest of the three spacings. */
  public double finest() {
    return Math.min(x, Math.min(y, z));
  }

  /** The largest of the three spacings. */
  public double coarsest() {
    return Math.max(x, Math.max(y, z));
  }

  /** The length in micrometres of a step given in voxels. */
  public double length(double dx, double dy, double dz) {
    return Math.sqrt(dx * dx * x * x + dy * dy * y * y + dz * dz * z * z);
  }
}
