package org.recut.io.codec;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;
import org.recut.io.text.TextFiles;

/** Unpacks a chunk into an array of the size that its header declared, and never past it. */
public enum Codec implements ChunkFilter {
  RAW,
  /** Deflate in a zlib or a gzip wrapper, whichever it has. */
  DEFLATE,
  /** TIFF's variant. */
  LZW,
  PACKBITS,
  ZSTD,
  BLOSC,
  BZIP2,
  LZF,
  /** One LZ4 block behind its size, as numcodecs writes it. */
  LZ4_SIZED,
  /** LZ4 in the blocks of HDF5's filter. */
  LZ4_HDF5,
  /** LZ4 in the block stream of lz4-java, as N5 writes it. */
  LZ4_STREAM,
  /** No packing, but a checksum at the end. */
  CRC32C,
  /** As {@link #CRC32C}, with HDF5's checksum. */
  FLETCHER32;

  static final String TOO_LONG = "it inflates past its declared size";

  @Override
  public int decode(
      byte[] packed, int from, int length, byte[] into, int at, int capacity, Object file) {
    try {
      return switch (this) {
        case RAW -> copy(packed, from, length, into, at, capacity);
        case DEFLATE -> Deflate.decode(packed, from, length, into, at, capacity);
        case LZW -> Lzw.decode(packed, from, length, into, at, capacity);
        case PACKBITS -> unpackBits(packed, from, length, into, at, capacity);
        case ZSTD -> Libraries.unzstd(packed, from, length, into, at, capacity);
        case BLOSC -> Libraries.unblosc(packed, from, length, into, at, capacity);
        case BZIP2 -> Libraries.unbzip2(packed, from, length, into, at, capacity);
        case LZF -> Lzf.decode(packed, from, length, into, at, capacity);
        case LZ4_SIZED -> Libraries.unlz4(packed, from + 4, length - 4, into, at, capacity);
        case LZ4_HDF5 -> Lz4Frames.hdf5(packed, from, length, into, at, capacity);
        case LZ4_STREAM -> Lz4Frames.stream(packed, from, length, into, at, capacity);
        case CRC32C ->
            copy(packed, from, Checksums.crc32c(packed, from, length), into, at, capacity);
        case FLETCHER32 ->
            copy(packed, from, Checksums.fletcher32(packed, from, length), into, at, capacity);
      };
    } catch (DataFormatException e) {
      throw FileFaults.damaged(file, "a chunk cannot be decoded: " + e.getMessage());
    } catch (LinkageError e) {
      throw new BadInputException(
          file,
          "the library for its " + this + " compression cannot be loaded on this system",
          "Check that Java's temporary folder allows programs, or save the image with gzip",
          e);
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

  /** The refusal of a compression or filter that Recut lacks. */
  public static BadInputException unsupported(String name, Object file) {
    return new BadInputException(
        file,
        "its chunks use the codec " + TextFiles.quote(name) + ", which is not supported",
        "Export it again uncompressed, or with gzip");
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
