package org.recut.io.store;

import java.util.List;
import java.util.Optional;

/**
 * Bytes under keys whose parts are joined by {@code /}: a folder tree, or a bucket. The empty key
 * is the root, and only a key that leaves the root holds {@code ..}. Safe for use from several
 * threads. Faults are thrown as {@link org.recut.base.BadInputException}.
 */
public interface Store {
  /** What messages call a key: its path or address. */
  String describe(String key);

  /** Opens a value for ranged reads; empty if the key is absent or a folder. */
  Optional<Blob> open(String key);

  /** Whether the key has a value. A folder has none. */
  boolean exists(String key);

  /** The names directly under a key, in any order, folders ending in {@code /}. None if absent. */
  List<String> list(String key);

  /** Stores the first bytes of an array. A reader sees the old value or the new, never a part. */
  void write(String key, byte[] data, int length);

  /** Removes a value if it is there. */
  void delete(String key);

  /**
   * A whole value; empty if the key is absent. A remote store does this in one request.
   *
   * @param maxBytes a longer value is refused, by {@link Blob#tooLong}
   */
  default Optional<byte[]> read(String key, int maxBytes) {
    Optional<Blob> found = open(key);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    try (Blob blob = found.get()) {
      return Optional.of(blob.bytes(0, blob.sizeUpTo(maxBytes)));
    }
  }

  /**
   * As {@link #read}, to the start of an array; gives the value's length, or -1 if it is absent.
   */
  default int readInto(String key, byte[] into, int maxBytes) {
    Optional<byte[]> value = read(key, maxBytes);
    value.ifPresent(bytes -> System.arraycopy(bytes, 0, into, 0, bytes.length));
    return value.map(bytes -> bytes.length).orElse(-1);
  }

  /** Stores all of a value from elsewhere, as {@link #write} does. */
  default void copy(Blob from, String key) {
    byte[] data = from.bytes(0, Math.toIntExact(from.size()));
    write(key, data, data.length);
  }

  /** A text that changes when a remote value or folder does; empty if there is no telling. */
  default String fingerprint(String key) {
    return "";
  }
}
