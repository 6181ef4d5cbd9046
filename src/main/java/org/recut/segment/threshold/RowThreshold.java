package org.recut.segment.threshold;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;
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

  /**
   * Added to a lane below half its range, this sets the top bit if the lane is above the threshold.
   */
  private final long lift;

  /** The words of the rows of a row of leaves, folded into one row. */
  private long[] folded = new long[0];

  RowThreshold(VoxelType type, double threshold) {
    this.threshold = threshold;
    long max = type == VoxelType.UINT8 ? 0xFF : type == VoxelType.UINT16 ? 0xFFFF : -1;
    boolean inRange = threshold >= 0 && threshold <= max;
    tops = !inRange ? 0 : type == VoxelType.UINT8 ? BYTE_TOPS : SHORT_TOPS;
    long ones = tops >>> Byte.SIZE * type.bytes() - 1;
    addend = (max - (long) threshold) * ones;
    lift = Math.max(0, max / 2 - (long) threshold) * ones;
  }

  /** Looks over the row of leaves that starts at a row of a block, for {@link #mayHold}. */
  void survey(Block block, int top) {
    Box box = block.box();
    int bytes = block.type().bytes();
    int words = tops == 0 ? 0 : box.width() / EDGE * bytes;
    folded = folded.length == words ? folded : new long[words];
    Arrays.fill(folded, 0);
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = top; y < Math.min(top + EDGE, box.y1()); y++) {
        fold(block.data(), bytes * block.index(box.x0(), y, z), lift, folded);
      }
    }
  }

  /** The JIT vectorises this. A carry can only raise a false alarm. */
  private static void fold(byte[] data, int at, long lift, long[] folded) {
    for (int i = 0; i < folded.length; i++) {
      long word = Block.word(data, at + Long.BYTES * i);
      folded[i] |= word | word + lift;
    }
  }

  /** Whether a leaf of the surveyed row, counted from 0, may have foreground. */
  boolean mayHold(int leaf, int bytes) {
    int last = (leaf + 1) * bytes - 1;
    return last >= folded.length || ((folded[leaf * bytes] | folded[last]) & tops) != 0;
  }

  /** A bit for each of up to eight voxels, from an index of a block on. */
  long bits(Block block, int first, int count) {
    if (tops != 0 && count == EDGE) {
      return tops == SHORT_TOPS ? ofShorts(block.data(), 2 * first) : ofBytes(block.data(), first);
    }
    long bits = 0;
    for (int x = 0; x < count; x++) {
      bits |= block.get(first + x) > threshold ? 1L << x : 0;
    }
    return bits;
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
