package org.recut.io.codec;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;

/** Unpacks a chunk into an array of the size that its header declared, and never past it. */
public enum Codec {
  RAW,
  /** Deflate in a zlib or a gzip wrapper, whichever it has. */
  DEFLATE,
  /** TIFF's variant. */
  LZW,
  PACKBITS,
  ZSTD,
  /** One bare LZ4 block. */
  LZ4;

  static final String TOO_LONG = "it inflates past its declared size";

  /**
   * Unpacks {@code length} bytes, and returns how many they gave.
   *
   * @param capacity the declared size; more is refused
   * @param file what messages call the chunk's file
   */
  public int decode(
      byte[] packed, int from, int length, byte[] into, int at, int capacity, Object file) {
    try {
      return switch (this) {
        case RAW -> copy(packed, from, length, into, at, capacity);
        case DEFLATE -> Deflate.decode(packed, from, length, into, at, capacity);
        case LZW -> Lzw.decode(packed, from, length, into, at, capacity);
        case PACKBITS -> unpackBits(packed, from, length, into, at, capacity);
        case ZSTD -> Libraries.unzstd(packed, from, length, into, at, capacity);
        case LZ4 -> Libraries.unlz4(packed, from, length, into, at, capacity);
      };
    } catch (DataFormatException e) {
      throw FileFaults.damaged(file, "a chunk cannot be decoded: " + e.getMessage());
    }
  }

  /** Unpacks a chunk that must give exactly so many bytes. */
  public void decodeExactly(
      byte[] packed, int from, int length, byte[] into, int at, int size, Object file) {
    int got = decode(packed, from, length, into, at, size, file);
    if (got < size) {
      throw tooShort(got, size, file);
    }
  }

  /** The refusal of a chunk that gave fewer bytes than it must. */
  public static BadInputException tooShort(int got, int size, Object file) {
    return FileFaults.damaged(
        file, "a chunk is truncated, with " + got + " of its " + size + " bytes");
  }

  private static int copy(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    if (length > capacity) {
      throw new DataFormatException("it is longer than its declared size");
    }
    System.arraycopy(packed, from, into, at, length);
    return length;
  }

  private static int unpackBits(
      byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    int end = from + length;
    int done = 0;
    // A last lone byte is padding.
    for (int in = from; in < end - 1; ) {
      int header = packed[in++];
      if (header == -128) {
        continue;
      }
      int run = header >= 0 ? Math.min(header + 1, end - in) : 1 - header;
      if (run > capacity - done) {
        throw new DataFormatException(TOO_LONG);
      }
      if (header >= 0) {
        System.arraycopy(packed, in, into, at + done, run);
        in += run;
      } else {
        Arrays.fill(into, at + done, at + done + run, packed[in++]);
      }
      done += run;
    }
    return done;
  }
}
