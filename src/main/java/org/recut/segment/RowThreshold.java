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

  private static final int STRETCH_BYTES = 64;

  private final double threshold;

  /** The top bit of each lane, or 0 where words cannot be used. */
  private final long tops;

  private final long addend;

  /**
   * Added to a lane below half its range, this sets the top bit if the lane is above the threshold.
   */
  private final long lift;

  RowThreshold(VoxelType type, double threshold) {
    this.threshold = threshold;
    long max = type == VoxelType.UINT8 ? 0xFF : type == VoxelType.UINT16 ? 0xFFFF : -1;
    boolean inRange = threshold >= 0 && threshold <= max;
    tops = !inRange ? 0 : type == VoxelType.UINT8 ? BYTE_TOPS : SHORT_TOPS;
    long ones = tops >>> Byte.SIZE * type.bytes() - 1;
    addend = (max - (long) threshold) * ones;
    lift = Math.max(0, max / 2 - (long) threshold) * ones;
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
    int bytes = block.type().bytes();
    int whole = tops == 0 ? 0 : count & -EDGE;
    int stretch = STRETCH_BYTES / bytes;
    for (int from = 0; from < whole; from += stretch) {
      if (from + stretch > whole || mayExceed(data, bytes * (first + from))) {
        for (int x = from; x < Math.min(whole, from + stretch); x += EDGE) {
          masks[x + plane] |=
              (bytes == 2 ? ofShorts(data, 2 * (first + x)) : ofBytes(data, first + x)) << shift;
        }
      }
    }
    for (int x = whole; x < count; x++) {
      if (block.get(first + x) > threshold) {
        masks[(x & -EDGE) + plane] |= 1L << shift + (x & 7);
      }
    }
  }

  /** Two operations a word rule out nearly all background. A carry can only raise a false alarm. */
  private boolean mayExceed(byte[] data, int at) {
    long any = 0;
    for (int i = 0; i < STRETCH_BYTES; i += Long.BYTES) {
      long word = Block.word(data, at + i);
      any |= word | word + lift;
    }
    return (any & tops) != 0;
  }

  /** A bit for each of eight voxels: the product gathers the scattered bits in its top byte. */
  private long ofShorts(byte[] data, int at) {
    long left = above(Block.word(data, at));
    long right = above(Block.word(data, at + Long.BYTES));
    return (left >>> 15 | right >>> 11) * 0x0100020004000800L >>> 56;
  }

  private long ofBytes(byte[] data, int at) {
    return (above(Block.word(data, at)) >>> 7) * 0x0102040810204080L >>> 56;
  }

  private long above(long word) {
    long low = (word & ~tops) + (addend & ~tops);
    return (word & addend | low & (word | addend)) & tops;
  }
}
