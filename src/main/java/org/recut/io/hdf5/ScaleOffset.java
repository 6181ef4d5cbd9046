package org.recut.io.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.recut.io.codec.ByteSwap;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.store.FileFaults;

/**
 * HDF5's scale-offset filter for whole numbers, which BigDataViewer's export uses: a chunk's least
 * value, then each value's excess over it in as few bits as the largest needs.
 *
 * @param fill what a value with all its bits set stands for, if {@code hasFill}
 */
record ScaleOffset(int bytes, boolean bigEndian, boolean hasFill, long fill)
    implements ChunkFilter {
  private static final int WHOLE_NUMBERS = 2;
  private static final int HEADER_BYTES = 21;

  /** From the filter's parameters, for values of so many bytes. */
  static ChunkFilter of(int[] parameters, int bytes, Object file) {
    if (parameters.length < 10 || parameters[0] != WHOLE_NUMBERS) {
      throw Codec.unsupported("scale-offset of floats", file);
    }
    if (parameters[1] == 8 * bytes) {
      return Codec.RAW;
    }
    long fill = Integer.toUnsignedLong(parameters[8]) | (long) parameters[9] << 32;
    return new ScaleOffset(bytes, parameters[6] == 1, parameters[7] == 1, fill);
  }

  @Override
  public int decode(
      byte[] packed, int from, int length, byte[] into, int at, int capacity, Object file) {
    ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int count = capacity / bytes;
    int bits = length < HEADER_BYTES ? -1 : header.getInt(from);
    if (bits < 0 || bits > 8 * bytes || (long) count * bits > 8L * (length - HEADER_BYTES)) {
      throw FileFaults.damaged(file, "a scale-offset chunk is truncated or corrupt");
    }
    int in = from + HEADER_BYTES;
    if (bits == 8 * bytes) {
      System.arraycopy(packed, in, into, at, capacity);
    } else {
      long least = header.getLong(from + 5);
      long allSet = (1L << bits) - 1;
      int held = 0;
      for (int out = at; out < at + capacity; out += bytes) {
        long excess = 0;
        for (int needed = bits; needed > 0; ) {
          int taken = Math.min(needed, 8 - held);
          excess = excess << taken | (packed[in] & 0xFF) >> 8 - held - taken & (1 << taken) - 1;
          needed -= taken;
          in += (held + taken) >> 3;
          held = (held + taken) & 7;
        }
        long value = hasFill && excess == allSet ? fill : least + excess;
        for (int b = 0; b < bytes; b++) {
          into[out + b] = (byte) (value >> 8 * b);
        }
      }
    }
    if (bigEndian) {
      ByteSwap.inPlace(into, at, capacity, bytes);
    }
    return capacity;
  }
}
