package org.recut.grid;

import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** The voxels of an image that are signal: the result of segmenting, and all that tracing needs. */
public record Foreground(FloatGrid voxels, Values kind, Size imageSize, VoxelSize voxelSize) {
  /** The Gaussian that {@link Values#CONTRAST} is smoothed by, in voxels of the finest axis. */
  public static final double CONTRAST_SIGMA_VOXELS = 0.9;

  /** What the value at a voxel means. In every case more is brighter. */
  public enum Values {
    /** The image's own grey level. */
    INTENSITY,
    /** The smoothed grey level above the local background. */
    CONTRAST,
    /** The same as a {@link JudgedValue}: with the odds that the voxel is in mid-neurite. */
    JUDGED_CONTRAST,
    /** A classifier's confidence. */
    PROBABILITY
  }

  public SparseGrid grid() {
    return voxels.grid();
  }
}
