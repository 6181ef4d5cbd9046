package org.recut.pipeline.tiles;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Bytes that end in their own checksum. */
final class Sealed {
  static final int MOST_BYTES = Integer.MAX_VALUE - 16;

  private Sealed() {}

  /** The content, and its CRC-32C. */
  static byte[] seal(byte[] content) {
    return ByteBuffer.allocate(content.length + Integer.BYTES)
        .put(content)
        .putInt(checksum(content, content.length))
        .array();
  }

  /** The content; empty if it is damaged. */
  static Optional<ByteBuffer> open(byte[] sealed) {
    int length = sealed.length - Integer.BYTES;
    return length >= 0 && ByteBuffer.wrap(sealed).getInt(length) == checksum(sealed, length)
        ? Optional.of(ByteBuffer.wrap(sealed, 0, length))
        : Optional.empty();
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }
}
