package org.recut.io.store;

import org.recut.base.BadInputException;

/** One open value of a {@link Store}. Reads are positional, so threads can share it. */
public interface Blob extends AutoCloseable {
  /** What messages call it. */
  String name();

  long size();

  /** Fills part of an array, or fails as {@link #require} does. */
  void read(long position, byte[] into, int offset, int length);

  @Override
  void close();

  /** A range as a new array, which is not allocated unless the range exists. */
  default byte[] bytes(long position, int length) {
    require(position, length);
    byte[] bytes = new byte[length];
    read(position, bytes, 0, length);
    return bytes;
  }

  /** Refuses a range that reaches past the end, as a sign that the file was cut short. */
  default void require(long position, long length) {
    if (position < 0 || length < 0 || position > size() - length) {
      throw new BadInputException(
          name(),
          "the file is truncated or damaged: it has "
              + size()
              + " bytes, but refers to "
              + Long.toUnsignedString(length)
              + " bytes at offset "
              + Long.toUnsignedString(position),
          FileFaults.COPY_AGAIN);
    }
  }

  /** The size, refused if it is above a limit. */
  default int sizeUpTo(int maxBytes) {
    if (size() > maxBytes) {
      throw tooLong(name(), size(), maxBytes);
    }
    return (int) size();
  }

  /** The refusal of a value that is longer than its reader allows. */
  static BadInputException tooLong(String name, long size, long maxBytes) {
    return new BadInputException(
        name,
        "it has " + size + " bytes, above the limit of " + maxBytes + " for a file of its kind",
        "Check that it is the right file and is undamaged");
  }
}
