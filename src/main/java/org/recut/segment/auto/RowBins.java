package org.recut.segment.auto;

import org.recut.volume.Block;
import org.recut.volume.VoxelType;

/**
 * The hot loop of automatic segmentation: statistics of the sums of 2 x 2 x 2 voxels along a row of
 * leaves, two planes at a time. They are plain loops over arrays, which the JIT vectorises. A last
 * partial leaf repeats the row's last voxel.
 */
sealed interface RowBins permits WholeBins, FloatBins {
  /** The bins along a leaf's edge. */
  int BINS = 4;

  /** For rows of so many leaves. */
  static RowBins of(VoxelType type, int leaves) {
    boolean small = type == VoxelType.UINT8 || type == VoxelType.UINT16;
    return small ? new WholeBins(leaves) : new FloatBins(leaves);
  }

  /** Starts a new row of leaves. */
  void clear();

  /**
   * Bins up to eight rows of two planes, which start at these indices of a block. Where there are
   * fewer rows, it goes round again over those that there are.
   */
  void bin(Block block, int front, int back, int rows);

  /** Writes each leaf's mean in either plane of the last pair, and its brightest bin's mean. */
  void summarise(float[] front, float[] back, float[] peak, int at);

  /** The sum of the 48 absolute differences between a leaf's bins that adjoin along y. */
  float nearDifferences(int leaf);

  /** The sum of the 32 between bins that have another between them. */
  float farDifferences(int leaf);
}
