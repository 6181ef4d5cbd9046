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

  /** For rows of so many leaves, with room to keep so many rows of bins. */
  static RowBins of(VoxelType type, int leaves, int keptRows) {
    boolean small = type == VoxelType.UINT8 || type == VoxelType.UINT16;
    return small ? new WholeBins(leaves, keptRows) : new FloatBins(leaves, keptRows);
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

  /** Keeps the four rows of bins of the last pair, as the rows from one on of its own store. */
  void keep(int firstRow);

  /** Writes the means of some kept bins of one row. */
  void means(int row, int from, int count, float[] into, int at);

  /** The sum of the 48 absolute differences between a leaf's bins that adjoin along y. */
  float nearDifferences(int leaf);

  /** The sum of the 32 between bins that have another between them. */
  float farDifferences(int leaf);
}
