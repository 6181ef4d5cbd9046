package org.recut.io.codec;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.zip.DataFormatException;

/** The codecs of aircompressor, in a class of their own so that other runs do not load it. */
final class Libraries {
  private static final ThreadLocal<Decompressor> ZSTD =
      ThreadLocal.withInitial(ZstdDecompressor::new);

  private Libraries() {}

  static int unzstd(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    return decode(ZSTD.get(), packed, from, length, into, at, capacity);
  }

  static int unlz4(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    return decode(new Lz4Decompressor(), packed, from, length, into, at, capacity);
  }

  static int unsnappy(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    return decode(new SnappyDecompressor(), packed, from, length, into, at, capacity);
  }

  private static int decode(
      Decompressor codec, byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    try {
      return codec.decompress(packed, from, length, into, at, capacity);
    } catch (RuntimeException e) {
      // The library reports bad input through several unchecked types.
      throw new DataFormatException("it is corrupt, or inflates past its declared size");
    }
  }
}
