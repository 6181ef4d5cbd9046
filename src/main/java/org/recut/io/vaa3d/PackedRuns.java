package org.recut.io.vaa3d;

import java.nio.ByteOrder;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;

/**
 * Decodes PBD's runs. A code byte gives a run's kind and length: literal values, small steps from
 * the value before, or one value repeated. Steps take 2 bits from the low end of a byte for 8-bit
 * voxels, and 3 bits from the high end for 16-bit ones.
 */
record PackedRuns(Blob file, ByteOrder order, int bytes) {
  private static final int LONGEST_RUN = 128;

  /** A place in the stream: a run, the value before it, and how many of its own are passed. */
  record Mark(long position, int before, int passed) {}

  /** Writes so many little-endian values, and returns the place after them. */
  Mark decode(Mark from, int count, byte[] into) {
    // At worst each value is a run of its own.
    long most = (count + 2L * LONGEST_RUN) * (1 + bytes);
    byte[] packed = file.bytes(from.position, (int) Math.min(most, file.size() - from.position));
    int[] run = new int[LONGEST_RUN];
    int before = from.before;
    int at = 0;
    for (int done = -from.passed; ; ) {
      int code = at < packed.length ? packed[at] & 0xFF : 0;
      int firstSteps = bytes == 1 ? 33 : 32;
      int firstRepeat = bytes == 1 ? 128 : 223;
      int length =
          1 + code - (code < firstSteps ? 0 : code < firstRepeat ? firstSteps : firstRepeat);
      int operands =
          code < firstSteps
              ? length * bytes
              : code < firstRepeat ? (length * (bytes + 1) + 7) / 8 : bytes;
      if (at + 1 + operands > packed.length) {
        throw FileFaults.damaged(file.name(), "it is truncated before its last voxel");
      }
      if (bytes == 2 && code >= 80 && code < firstRepeat) {
        throw FileFaults.damaged(file.name(), "it has the unknown PBD code " + code);
      }
      for (int i = 0, value = before; i < length; i++) {
        if (code >= firstSteps && code < firstRepeat) {
          value += step(packed, at + 1, i);
        } else {
          value = value(packed, at + 1 + (code < firstSteps ? i * bytes : 0));
        }
        run[i] = value;
      }
      for (int i = Math.max(0, -done); i < Math.min(length, count - done); i++) {
        into[(done + i) * bytes + bytes - 1] = (byte) (run[i] >> 8);
        into[(done + i) * bytes] = (byte) run[i];
      }
      if (done + length >= count) {
        return new Mark(from.position + at, before, count - done);
      }
      done += length;
      before = run[length - 1];
      at += 1 + operands;
    }
  }

  private int value(byte[] packed, int at) {
    int first = packed[at] & 0xFF;
    if (bytes == 1) {
      return first;
    }
    int second = packed[at + 1] & 0xFF;
    return order == ByteOrder.LITTLE_ENDIAN ? second << 8 | first : first << 8 | second;
  }

  private int step(byte[] packed, int from, int index) {
    if (bytes == 1) {
      int bits = packed[from + index / 4] >> 2 * (index % 4) & 3;
      return bits == 3 ? -1 : bits;
    }
    int at = from + 3 * index / 8;
    int pair = packed[at] << 8 | (at + 1 < packed.length ? packed[at + 1] & 0xFF : 0);
    int bits = pair >> 13 - 3 * index % 8 & 7;
    return bits < 5 ? bits : 4 - bits;
  }
}
