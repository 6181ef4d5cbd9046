package org.recut.io.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;

/** The two ways in which a chunk is cut into LZ4 blocks. */
final class Lz4Frames {
  private static final long STREAM_MAGIC = 0x6b636f6c42345a4cL; // "LZ4Block"
  private static final int STREAM_HEADER_BYTES = 21;
  private static final int STORED = 0x10;

  private Lz4Frames() {}

  /** The whole size and the size of a block, then each block behind its packed size. */
  static int hdf5(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    ByteBuffer in = ByteBuffer.wrap(packed, from, length);
    require(in.remaining() >= 12);
    long total = in.getLong();
    int blockBytes = in.getInt();
    if (total > capacity) {
      throw new DataFormatException(Codec.TOO_LONG);
    }
    int done = 0;
    while (done < total) {
      require(blockBytes > 0 && in.remaining() >= 4);
      int size = (int) Math.min(blockBytes, total - done);
      int stored = in.getInt();
      block(in, stored, stored == size, into, at + done, size);
      done += size;
    }
    return done;
  }

  /** Each block behind a magic word, a method, both its sizes and a checksum; the last is empty. */
  static int stream(byte[] packed, int from, int length, byte[] into, int at, int capacity)
      throws DataFormatException {
    ByteBuffer in = ByteBuffer.wrap(packed, from, length).order(ByteOrder.LITTLE_ENDIAN);
    int done = 0;
    while (in.hasRemaining()) {
      require(in.remaining() >= STREAM_HEADER_BYTES && in.getLong() == STREAM_MAGIC);
      boolean plain = (in.get() & 0xF0) == STORED;
      int stored = in.getInt();
      int size = in.getInt();
      in.position(in.position() + 4);
      if (size < 0 || size > capacity - done) {
        throw new DataFormatException(Codec.TOO_LONG);
      }
      block(in, stored, plain, into, at + done, size);
      done += size;
    }
    return done;
  }

  private static void block(ByteBuffer in, int stored, boolean plain, byte[] into, int at, int size)
      throws DataFormatException {
    require(stored >= 0 && stored <= in.remaining() && (!plain || stored == size));
    if (plain) {
      in.get(into, at, size);
    } else {
      require(
          Libraries.unlz4(in.array(), in.arrayOffset() + in.position(), stored, into, at, size)
              == size);
      in.position(in.position() + stored);
    }
  }

  private static void require(boolean sound) throws DataFormatException {
    if (!sound) {
      throw new DataFormatException("its LZ4 stream is truncated or corrupt");
    }
  }
}
