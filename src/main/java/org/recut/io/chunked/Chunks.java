package org.recut.io.chunked;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where the chunks of one array are. A position counts chunks along each of the array's axes. */
public interface Chunks extends AutoCloseable {
  /**
   * Decodes a chunk to little-endian values at the start of an array that can hold a whole one.
   *
   * @return the sides of what was stored, which may be cut at the array's edge; null if absent
   */
  long @Nullable [] load(long[] position, byte[] into);

  /** Whether a {@linkplain ChunkedArray#shard shard} is stored. */
  boolean exists(long[] shardPosition);

  /** Gives the position of every stored shard. */
  void list(Consumer<long[]> shardPositions);

  @Override
  default void close() {}
}
