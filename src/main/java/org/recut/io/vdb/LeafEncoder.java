package org.recut.io.vdb;

import static org.recut.grid.SparseGrid.EDGE;
import static org.recut.grid.SparseGrid.LEAF_VOXELS;

import io.airlift.compress.lz4.Lz4Compressor;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.recut.grid.FloatGrid;
import org.recut.grid.SparseGrid;

/** Turns leaves into OpenVDB's masks and buffers. One thread uses one encoder. */
final class LeafEncoder {
  /** The most that {@link #putBuffer} puts. */
  static final int MOST_BYTES = 64 + 1 + 8 + 4 * LEAF_VOXELS;

  /** A blosc header, the offset of its only block, and that block's length. */
  private static final int FRAME_BYTES = 24;

  /** Format 2, LZ4 format 1, flags (LZ4, unsplit, bytes shuffled), and items of 4 bytes. */
  private static final int FRAME_START = 0x04_31_01_02;

  private final FloatGrid voxels;
  private final @Nullable Lz4Compressor lz4;
  private final long[] mask = new long[EDGE];
  private final float[] dense = new float[LEAF_VOXELS];
  private final float[] active = new float[LEAF_VOXELS];
  private final byte[] shuffled = new byte[4 * LEAF_VOXELS];
  private final byte[] packed = new byte[5 * LEAF_VOXELS];

  /** Values go out as plain halves, or else as floats under blosc. */
  LeafEncoder(FloatGrid voxels, boolean half) {
    this.voxels = voxels;
    lz4 = half ? null : new Lz4Compressor();
  }

  void putMask(int leaf, ByteBuffer out) {
    SparseGrid grid = voxels.grid();
    for (int x = 0; x < EDGE; x++) {
      long word = 0;
      for (int z = 0; z < EDGE; z++) {
        word |= (grid.mask(leaf, z) >>> x & 0x0101010101010101L) << z;
      }
      mask[x] = word;
      out.putLong(word);
    }
  }

  void putBuffer(int leaf, ByteBuffer out) {
    putMask(leaf, out);
    out.put((byte) 0); // Every inactive voxel has the background's value.
    int count = gather(leaf);
    if (lz4 == null) {
      for (int i = 0; i < count; i++) {
        out.putShort(Half.of(active[i]));
      }
    } else {
      putBlosc(lz4, count, out);
    }
  }

  private int gather(int leaf) {
    SparseGrid grid = voxels.grid();
    int voxel = grid.firstVoxel(leaf);
    for (int z = 0; z < EDGE; z++) {
      for (long bits = grid.mask(leaf, z); bits != 0; bits &= bits - 1) {
        dense[VdbLayout.transposed(z << 6 | Long.numberOfTrailingZeros(bits))] =
            voxels.values()[voxel++];
      }
    }
    int count = 0;
    for (int x = 0; x < EDGE; x++) {
      for (long bits = mask[x]; bits != 0; bits &= bits - 1) {
        active[count++] = dense[x << 6 | Long.numberOfTrailingZeros(bits)];
      }
    }
    return count;
  }

  /** The frame is built here because native blosc costs more to load and call than all else. */
  private void putBlosc(Lz4Compressor compressor, int count, ByteBuffer out) {
    int bytes = 4 * count;
    for (int i = 0; i < count; i++) {
      int bits = Float.floatToRawIntBits(active[i]);
      for (int plane = 0; plane < 4; plane++) {
        shuffled[plane * count + i] = (byte) (bits >>> 8 * plane);
      }
    }
    int length = compressor.compress(shuffled, 0, bytes, packed, 0, packed.length);
    int frame = FRAME_BYTES + length;
    if (frame < bytes) {
      out.putLong(frame).putInt(FRAME_START).putInt(bytes).putInt(bytes).putInt(frame);
      out.putInt(FRAME_BYTES - 4).putInt(length).put(packed, 0, length);
    } else {
      out.putLong(-bytes);
      for (int i = 0; i < count; i++) {
        out.putFloat(active[i]);
      }
    }
  }
}
