package org.recut.io.codec;

import java.util.List;

/** One step from a chunk's stored bytes towards its voxels. */
public interface ChunkFilter {
  /**
   * Decodes {@code length} bytes, and returns how many they gave.
   *
   * @param capacity the declared size; more is refused
   * @param file what messages call the chunk's file
   */
  int decode(byte[] packed, int from, int length, byte[] into, int at, int capacity, Object file);

  /**
   * Undoes filters, given in the order in which they were applied, to get exactly {@code size}
   * bytes from all that follows {@code from}.
   */
  static void undo(
      List<ChunkFilter> applied, byte[] packed, int from, byte[] into, int size, Object file) {
    byte[] data = packed;
    int start = from;
    int length = packed.length - from;
    for (int i = applied.size() - 1; i > 0; i--) {
      // Between two filters the data may be a little longer than the voxels.
      byte[] next = new byte[size + size / 64 + 1024];
      length = applied.get(i).decode(data, start, length, next, 0, next.length, file);
      data = next;
      start = 0;
    }
    ChunkFilter first = applied.isEmpty() ? Codec.RAW : applied.get(0);
    int got = first.decode(data, start, length, into, 0, size, file);
    if (got < size) {
      throw Codec.tooShort(got, size, file);
    }
  }
}
