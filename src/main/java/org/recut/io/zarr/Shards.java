package org.recut.io.zarr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.format.Limits;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.io.text.Json;

/**
 * Zarr 3's {@code sharding_indexed}: files of many chunks, with an index of an offset and a length
 * for each. Only the index and the wanted chunk are read.
 */
final class Shards {
  private static final int ENTRY_BYTES = 16;
  private static final int MAX_CHUNKS = 1 << 21;
  private static final int CACHED_INDEX_BYTES = 16 << 20;
  private static final long ABSENT = -1;

  /** How many chunks a shard has along each axis. */
  private final long[] counts;

  private final int indexBytes;
  private final boolean indexFirst;
  private final boolean checksum;
  private final ByteOrder order;
  private final Map<String, ByteBuffer> indices;

  Shards(ChunkedArray array, Json configuration) {
    counts = new long[array.shape().length];
    long chunks = 1;
    for (int axis = 0; axis < counts.length; axis++) {
      if (array.shard()[axis] % array.chunk()[axis] != 0) {
        throw configuration.get("chunk_shape").expected("a divisor of the shard's shape");
      }
      counts[axis] =
          Limits.count(
              array.shard()[axis] / array.chunk()[axis],
              MAX_CHUNKS,
              "chunks a shard",
              array.name());
      chunks = Limits.count(chunks * counts[axis], MAX_CHUNKS, "chunks a shard", array.name());
    }
    indexBytes = (int) chunks * ENTRY_BYTES;
    indexFirst = configuration.get("index_location").text("end").equals("start");
    CodecList codecs =
        CodecList.of(configuration.get("index_codecs"), counts.length + 1, array.name());
    checksum = codecs.filters().equals(List.of(Codec.CRC32C));
    if (!checksum && !codecs.filters().isEmpty()) {
      throw configuration.get("index_codecs").expected("of a fixed size");
    }
    order = codecs.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int capacity = Math.max(2, Math.min(4096, CACHED_INDEX_BYTES / indexBytes));
    indices =
        Collections.synchronizedMap(
            new LinkedHashMap<>(16, 0.75f, true) {
              @Override
              protected boolean removeEldestEntry(Map.Entry<String, ByteBuffer> eldest) {
                return size() > capacity;
              }
            });
  }

  long[] shardOf(long[] position) {
    long[] shard = new long[position.length];
    Arrays.setAll(shard, axis -> position[axis] / counts[axis]);
    return shard;
  }

  /** The stored bytes of a chunk; empty if it or its shard is absent. */
  Optional<byte[]> read(Location shard, long[] position, int maxBytes) {
    Optional<Blob> found = shard.store().open(shard.key());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    try (Blob blob = found.get()) {
      ByteBuffer index = indices.get(shard.key());
      if (index == null) {
        index = readIndex(blob);
        indices.put(shard.key(), index);
      }
      int slot = 0;
      for (int axis = 0; axis < counts.length; axis++) {
        slot = (int) (slot * counts[axis] + position[axis] % counts[axis]);
      }
      long offset = index.getLong(slot * ENTRY_BYTES);
      long length = index.getLong(slot * ENTRY_BYTES + 8);
      if (offset == ABSENT && length == ABSENT) {
        return Optional.empty();
      }
      if (length < 0 || length > maxBytes) {
        throw FileFaults.damaged(shard, "a chunk is far longer than its declared size");
      }
      return Optional.of(blob.bytes(offset, (int) length));
    }
  }

  private ByteBuffer readIndex(Blob blob) {
    int stored = indexBytes + (checksum ? 4 : 0);
    byte[] packed = blob.bytes(indexFirst ? 0 : Math.max(0, blob.size() - stored), stored);
    byte[] index = new byte[indexBytes];
    ChunkFilter.undo(
        checksum ? List.of(Codec.CRC32C) : List.of(), packed, 0, index, indexBytes, blob.name());
    return ByteBuffer.wrap(index).order(order);
  }
}
