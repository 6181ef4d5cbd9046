package org.recut.io.codec;

import com.github.luben.zstd.Zstd;
import com.scalableminds.bloscjava.Blosc;
import io.airlift.compress.bzip2.BZip2HadoopStreams;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** The codecs that libraries provide, in a class of their own so that other runs load none. */
public final class Libraries {
  private static final int BLOSC_HEADER_BYTES = 16;

  /** Noise gains little from a higher level. */
  public static final int ZSTD_LEVEL = 1;

  private Libraries() {}

  /** Packs the first bytes of an array as one Zstandard frame. */
  public static byte[] zstd(byte[] data, int length) {
    return Zstd.compress(length == data.length ? data : Arrays.copyOf(data, length), ZSTD_LEVEL);
  }

  /** A library's call, which reports bad input through any of several exceptions. */
  private interface Call {
    int run() throws IOException;
  }

  private static int guarded(Call call) throws DataFormatException {
    try {
      return call.run();
    } catch (IOException | RuntimeException e) {
      throw new DataFormatException("it is corrupt, or inflates past its declared size");
    }
  }

  static int unzstd(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    return guarded(() -> (int) Zstd.decompressByteArray(into, at, capacity, packed, from, length));
  }

  static int unlz4(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    return guarded(
        () -> new Lz4Decompressor().decompress(packed, from, length, into, at, capacity));
  }

  static int unbzip2(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    return guarded(
        () -> {
          InputStream bytes = new ByteArrayInputStream(packed, from, length);
          try (InputStream in = new BZip2HadoopStreams().createInputStream(bytes)) {
            int got = in.readNBytes(into, at, capacity);
            if (got == capacity && in.read(new byte[1]) > 0) {
              throw new IOException(Codec.TOO_LONG);
            }
            return got;
          }
        });
  }

  /** The native code trusts the sizes in the header, so they are checked first. */
  static int unblosc(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int stored = length < BLOSC_HEADER_BYTES ? -1 : header.getInt(from + 12);
    if (stored < BLOSC_HEADER_BYTES || stored > length) {
      throw new DataFormatException("its Blosc stream is truncated or corrupt");
    }
    int size = header.getInt(from + 4);
    if (size < 0 || size > capacity) {
      throw new DataFormatException(Codec.TOO_LONG);
    }
    byte[] whole =
        stored == packed.length ? packed : Arrays.copyOfRange(packed, from, from + stored);
    return guarded(
        () -> {
          System.arraycopy(Blosc.decompress(whole, 1), 0, into, at, size);
          return size;
        });
  }
}
