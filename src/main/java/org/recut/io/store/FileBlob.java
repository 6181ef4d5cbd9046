package org.recut.io.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A file read by position. It is not mapped, since mapped pages count as resident memory. */
record FileBlob(String name, FileChannel channel, long size) implements Blob {
  /** The JDK copies through a native buffer as large as the request; this much stays in cache. */
  static final int PIECE_BYTES = 128 << 10;

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    require(position, length);
    try {
      for (int done = 0; done < length; ) {
        int piece = Math.min(PIECE_BYTES, length - done);
        int got = channel.read(ByteBuffer.wrap(into, offset + done, piece), position + done);
        if (got < 0) {
          throw new EOFException("it became shorter while it was open");
        }
        done += got;
      }
    } catch (IOException e) {
      throw FileFaults.reading(name, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileFaults.reading(name, e);
    }
  }
}
