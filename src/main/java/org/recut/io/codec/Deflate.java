package org.recut.io.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;

/** Deflate in its two wrappers. It packs at the fastest level: noise gains little from more. */
public final class Deflate {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int GZIP_HEADER_BYTES = 10;
  private static final int GZIP_TRAILER_BYTES = 8;
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;

  private Deflate() {}

  /** Packs a range as a zlib stream. */
  public static byte[] zlib(byte[] data, int from, int length) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(length / 2);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, BUFFER_BYTES)) {
      out.write(data, from, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  /** Packs the first bytes of an array as a gzip stream, behind a prefix that stays as it is. */
  public static byte[] gzip(byte[] prefix, byte[] data, int length) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(length / 2);
    packed.writeBytes(prefix);
    try (GZIPOutputStream out = new FastGzip(packed)) {
      out.write(data, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(ByteArrayOutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  /** Whether a range starts as a gzip stream does. */
  public static boolean isGzip(byte[] data, int from, int length) {
    return length >= GZIP_HEADER_BYTES
        && data[from] == 0x1F
        && data[from + 1] == (byte) 0x8B
        && data[from + 2] == Deflater.DEFLATED;
  }

  static int decode(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    boolean gzip = isGzip(packed, from, length);
    int end = from + length;
    int start = gzip ? afterGzipHeader(packed, from, end) : from;
    Inflater inflater = new Inflater(gzip);
    try {
      inflater.setInput(packed, start, end - start);
      int got = inflater.inflate(into, at, capacity);
      if (!inflater.finished() && inflater.inflate(new byte[1]) > 0) {
        throw new DataFormatException(Codec.TOO_LONG);
      }
      if (!inflater.finished() || (gzip && inflater.getRemaining() < GZIP_TRAILER_BYTES)) {
        throw new DataFormatException("its deflate stream is truncated");
      }
      if (gzip) {
        CRC32 crc = new CRC32();
        crc.update(into, at, got);
        ByteBuffer trailer = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        if (trailer.getInt(end - inflater.getRemaining()) != (int) crc.getValue()) {
          throw new DataFormatException("its gzip checksum is wrong");
        }
      }
      return got;
    } finally {
      inflater.end();
    }
  }

  private static int afterGzipHeader(byte[] packed, int from, int end) throws DataFormatException {
    int flags = packed[from + 3];
    int at = from + GZIP_HEADER_BYTES;
    if ((flags & EXTRA) != 0 && at + 1 < end) {
      at += 2 + (packed[at] & 0xFF) + ((packed[at + 1] & 0xFF) << 8);
    }
    for (int texts = Integer.bitCount(flags & (NAME | COMMENT)); texts > 0 && at < end; at++) {
      texts -= packed[at] == 0 ? 1 : 0;
    }
    at += flags & HEADER_CRC;
    if (at >= end) {
      throw new DataFormatException("its gzip header is truncated");
    }
    return at;
  }
}
