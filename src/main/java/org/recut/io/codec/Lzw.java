package org.recut.io.codec;

import java.util.zip.DataFormatException;

/**
 * TIFF's LZW (TIFF 6.0, section 13). Every string of the table has already been written out, so the
 * table holds only where: entry n starts where the n-th code's output did, and is one byte longer.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST = 258;
  private static final int MAX_BITS = 12;

  private Lzw() {}

  static int decode(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    int[] starts = new int[(1 << MAX_BITS) + 1];
    int next = FIRST;
    int width = 9;
    int out = at;
    int outEnd = at + capacity;
    int in = from;
    int inEnd = from + length;
    int bits = 0;
    int held = 0;
    while (true) {
      while (held < width && in < inEnd) {
        bits = bits << 8 | packed[in++] & 0xFF;
        held += 8;
      }
      held -= width;
      int code = held < 0 ? END : bits >>> held & (1 << width) - 1;
      if (code == END) {
        return out - at;
      }
      if (code == CLEAR) {
        next = FIRST;
        width = 9;
        continue;
      }
      if (code >= next) {
        throw new DataFormatException("its LZW stream is corrupt");
      }
      if (next < starts.length) {
        starts[next++] = out;
      }
      int run = code < CLEAR ? 1 : starts[code + 1] - starts[code] + 1;
      if (run > outEnd - out) {
        // Some writers end a full strip with a code of the wrong width in place of END.
        if (out == outEnd && inEnd - in < 2) {
          return capacity;
        }
        throw new DataFormatException(Codec.TOO_LONG);
      }
      if (code < CLEAR) {
        into[out] = (byte) code;
      } else {
        copy(into, starts[code], out, run);
      }
      out += run;
      if (next == 1 << width && width < MAX_BITS) {
        width++;
      }
    }
  }

  /** The last byte goes apart, since it may be the first that this very copy writes. */
  private static void copy(byte[] data, int from, int to, int run) {
    if (run == 2) {
      data[to] = data[from];
    } else {
      System.arraycopy(data, from, data, to, run - 1);
    }
    data[to + run - 1] = data[from + run - 1];
  }
}
