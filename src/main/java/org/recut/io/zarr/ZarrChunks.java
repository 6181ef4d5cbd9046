package org.recut.io.zarr;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.Chunks;
import org.recut.io.chunked.Folders;
import org.recut.io.codec.ByteSwap;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.format.Limits;
import org.recut.io.store.Location;

/**
 * The chunks of one Zarr array, of either version.
 *
 * @param prefix what comes before the numbers of a key
 * @param filters in the order in which they were applied
 * @param shards null if each chunk is a file of its own
 */
record ZarrChunks(
    Location folder,
    ChunkedArray array,
    String prefix,
    String separator,
    List<ChunkFilter> filters,
    boolean bigEndian,
    @Nullable Shards shards)
    implements Chunks {
  @Override
  public long @Nullable [] load(long[] position, byte[] into) {
    int bytes = array.bytes(array.chunk());
    Location file = file(shards == null ? position : shards.shardOf(position));
    if (shards == null && filters.isEmpty()) {
      int got = file.store().readInto(file.key(), into, bytes);
      if (got < 0) {
        return null;
      }
      if (got < bytes) {
        throw Codec.tooShort(got, bytes, file);
      }
    } else {
      int limit = Limits.packedBytes(bytes);
      Optional<byte[]> packed =
          shards == null ? file.read(limit) : shards.read(file, position, limit);
      if (packed.isEmpty()) {
        return null;
      }
      ChunkFilter.undo(filters, packed.get(), 0, into, bytes, file);
    }
    if (bigEndian) {
      ByteSwap.inPlace(into, 0, bytes, array.type().bytes());
    }
    return array.chunk();
  }

  private Location file(long[] position) {
    return folder.resolve(prefix + Folders.key(position, separator));
  }

  @Override
  public boolean exists(long[] shardPosition) {
    return file(shardPosition).exists();
  }

  @Override
  public void list(Consumer<long[]> shardPositions) {
    Folders.listChunks(folder, array.shape().length, shardPositions);
  }
}
