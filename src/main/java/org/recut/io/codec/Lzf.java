package org.recut.io.codec;

import java.util.zip.DataFormatException;

/** Bare LZF, as h5py writes it: runs of literal bytes, and references back into the output. */
final class Lzf {
  private Lzf() {}

  static int decode(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    int end = from + length;
    int out = at;
    for (int in = from; in < end; ) {
      int control = packed[in++] & 0xFF;
      int kind = control >> 5;
      int operands = kind == 0 ? control + 1 : kind == 7 ? 2 : 1;
      if (operands > end - in) {
        throw new DataFormatException("its LZF stream is truncated");
      }
      int run = kind == 0 ? operands : kind + 2 + (kind == 7 ? packed[in] & 0xFF : 0);
      int back = ((control & 31) << 8) + (packed[in + operands - 1] & 0xFF) + 1;
      if (run > at + capacity - out || (kind > 0 && back > out - at)) {
        throw new DataFormatException("it is corrupt, or inflates past its declared size");
      }
      for (int i = 0; i < run; i++, out++) {
        into[out] = kind == 0 ? packed[in + i] : into[out - back];
      }
      in += operands;
    }
    return out - at;
  }
}
