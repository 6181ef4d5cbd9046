package org.recut.io.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;

/** Verifies the four bytes at the end of a chunk, and gives the length of what is before them. */
final class Checksums {
  private static final int BYTES = 4;
  private static final int MODULUS = 0xFFFF;

  private Checksums() {}

  static int crc32c(byte[] data, int from, int length) throws DataFormatException {
    int stored = stored(data, from, length);
    CRC32C crc = new CRC32C();
    crc.update(data, from, length - BYTES);
    return verified(stored == (int) crc.getValue(), length);
  }

  /** Over big-endian pairs of bytes. Sums are compared by their remainders, as 0xFFFF is 0. */
  static int fletcher32(byte[] data, int from, int length) throws DataFormatException {
    int stored = stored(data, from, length);
    int end = from + length - BYTES;
    long low = 0;
    long high = 0;
    for (int at = from; at < end; ) {
      for (int stop = (int) Math.min(end, at + (1L << 20)); at < stop; at += 2) {
        low += (data[at] & 0xFF) << 8 | (at + 1 < end ? data[at + 1] & 0xFF : 0);
        high += low;
      }
      low %= MODULUS;
      high %= MODULUS;
    }
    return verified(
        (stored & 0xFFFF) % MODULUS == low && (stored >>> 16) % MODULUS == high, length);
  }

  private static int stored(byte[] data, int from, int length) throws DataFormatException {
    verified(length >= BYTES, length);
    return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getInt(from + length - BYTES);
  }

  private static int verified(boolean right, int length) throws DataFormatException {
    if (!right) {
      throw new DataFormatException("its checksum is wrong");
    }
    return length - BYTES;
  }
}
