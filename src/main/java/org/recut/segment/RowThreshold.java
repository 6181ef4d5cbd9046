package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.volume.Block;
import org.recut.volume.VoxelType;

/**
 * Compares a row of voxels with a threshold. Unsigned 8-bit and 16-bit voxels are compared a word
 * at a time: adding {@code max - threshold} to a lane carries out of it exactly where the voxel is
 * above the threshold.
 */
final class RowThreshold {
  private static final long BYTE_TOPS = 0x8080808080808080L;
  private static final long SHORT_TOPS = 0x8000800080008000L;

  private final double threshold;

  /** The top bit of each lane, or 0 where words cannot be used. */
  private final long tops;

  private final long addend;

  RowThreshold(VoxelType type, double threshold) {
    this.threshold = threshold;
    long max = type == VoxelType.UINT8 ? 0xFF : type == VoxelType.UINT16 ? 0xFFFF : -1;
    boolean inRange = threshold >= 0 && threshold <= max;
    tops = !inRange ? 0 : type == VoxelType.UINT8 ? BYTE_TOPS : SHORT_TOPS;
    addend = (max - (long) threshold) * (tops >>> Byte.SIZE * type.bytes() - 1);
  }

  /**
   * Sets the bits of a row's foreground voxels in a row of leaves.
   *
   * @param masks eight words a leaf
   * @param plane the word within a leaf
   * @param shift the bit of the row's first voxel within a word
   */
  void mark(Block block, int first, int count, long[] masks, int plane, int shift) {
    byte[] data = block.data();
    int whole = tops == 0 ? 0 : count & -EDGE;
    if (tops == SHORT_TOPS) {
      for (int x = 0; x < whole; x += EDGE) {
        long left = above(Block.word(data, 2 * (first + x)));
        long right = above(Block.word(data, 2 * (first + x) + Long.BYTES));
        if ((left | right) != 0) {
          // The product gathers the eight scattered bits in its top byte.
          masks[x + plane] |= ((left >>> 15 | right >>> 11) * 0x0100020004000800L >>> 56) << shift;
        }
      }
    } else {
      for (int x = 0; x < whole; x += EDGE) {
        long lanes = above(Block.word(data, first + x));
        if (lanes != 0) {
          masks[x + plane] |= ((lanes >>> 7) * 0x0102040810204080L >>> 56) << shift;
        }
      }
    }
    for (int x = whole; x < count; x++) {
      if (block.get(first + x) > threshold) {
        masks[(x & -EDGE) + plane] |= 1L << shift + (x & 7);
      }
    }
  }

  private long above(long word) {
    long low = (word & ~tops) + (addend & ~tops);
    return (word & addend | low & (word | addend)) & tops;
  }
}
