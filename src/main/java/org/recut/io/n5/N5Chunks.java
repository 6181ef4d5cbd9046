package org.recut.io.n5;

import java.nio.ByteBuffer;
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
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.io.text.Json;

/** The blocks of one N5 dataset: each a mode, a rank and its sides, then big-endian values. */
record N5Chunks(Location folder, ChunkedArray array, Codec codec) implements Chunks {
  private static final int VARIABLE_LENGTH = 1;

  static ChunkedArray arrayOf(Location folder, Json attributes) {
    int rank = ChunkedArray.rank(attributes.get("dimensions").list().size(), folder);
    return new ChunkedArray(
        folder,
        attributes.get("dimensions").wholes(rank),
        attributes.get("blockSize").wholes(rank),
        ChunkedArray.firstAxisFastest(rank),
        ChunkedArray.type(attributes.get("dataType").text(), folder),
        0);
  }

  static N5Chunks of(Location folder, ChunkedArray array) {
    Json attributes = Json.read(folder.resolve(N5.ATTRIBUTES));
    // Version 1 has the second spelling.
    String name =
        attributes.get("compression").get("type").or(attributes.get("compressionType")).text();
    Codec codec =
        switch (name) {
          case "raw" -> Codec.RAW;
          case "gzip", "zlib" -> Codec.DEFLATE;
          case "blosc" -> Codec.BLOSC;
          case "zstd" -> Codec.ZSTD;
          case "lz4" -> Codec.LZ4_STREAM;
          case "bzip2" -> Codec.BZIP2;
          default -> throw Codec.unsupported(name, folder);
        };
    return new N5Chunks(folder, array, codec);
  }

  @Override
  public long @Nullable [] load(long[] position, byte[] into) {
    Location file = folder.resolve(Folders.key(position, "/"));
    Optional<byte[]> stored = file.read(Limits.packedBytes(array.bytes(array.chunk())));
    if (stored.isEmpty()) {
      return null;
    }
    ByteBuffer block = ByteBuffer.wrap(stored.get());
    int rank = position.length;
    int mode = block.limit() < 4 || block.getChar(2) != rank ? -1 : block.getChar(0);
    int headerBytes = 4 + 4 * rank + (mode == VARIABLE_LENGTH ? 4 : 0);
    if (mode < 0 || mode > VARIABLE_LENGTH || block.limit() < headerBytes) {
      throw FileFaults.damaged(file, "the chunk's header is truncated or is not N5's");
    }
    long[] sides = new long[rank];
    for (int axis = 0; axis < rank; axis++) {
      sides[axis] = Integer.toUnsignedLong(block.getInt(4 + 4 * axis));
      if (sides[axis] > array.chunk()[axis]) {
        throw FileFaults.damaged(file, "the chunk claims more than its declared size");
      }
    }
    int bytes = array.bytes(sides);
    ChunkFilter.undo(List.of(codec), stored.get(), headerBytes, into, bytes, file);
    ByteSwap.inPlace(into, 0, bytes, array.type().bytes());
    return sides;
  }

  @Override
  public boolean exists(long[] position) {
    return folder.resolve(Folders.key(position, "/")).exists();
  }

  @Override
  public void list(Consumer<long[]> positions) {
    Folders.listChunks(folder, array.shape().length, positions);
  }
}
