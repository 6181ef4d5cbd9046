package org.recut.io.hdf5;

import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.Chunks;
import org.recut.io.codec.ByteSwap;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.codec.Shuffle;
import org.recut.io.format.Limits;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;

/** The chunks of one HDF5 dataset in an open file, which closing this closes. */
record Hdf5Chunks(
    Blob file, ChunkedArray array, ChunkIndex index, List<ChunkFilter> filters, ByteOrder order)
    implements Chunks {
  /** The filter that the HDF Group has registered under a number. */
  static ChunkFilter filter(FilterInfo info, int valueBytes, Object file) {
    return switch (info.getId()) {
      case 1 -> Codec.DEFLATE;
      case 2 -> new Shuffle(valueBytes);
      case 3 -> Codec.FLETCHER32;
      case 4 -> throw Codec.unsupported("szip", file);
      case 5 -> throw Codec.unsupported("n-bit", file);
      case 6 -> ScaleOffset.of(info.getData(), valueBytes, file);
      case 307 -> Codec.BZIP2;
      case 32000 -> Codec.LZF;
      case 32001 -> Codec.BLOSC;
      case 32004 -> Codec.LZ4_HDF5;
      case 32015 -> Codec.ZSTD;
      default -> throw Codec.unsupported("filter " + info.getId() + " " + info.getName(), file);
    };
  }

  @Override
  public long @Nullable [] load(long[] position, byte[] into) {
    ChunkIndex.Stored stored = index.find(corner(position));
    if (stored == null) {
      return null;
    }
    int bytes = array.bytes(array.chunk());
    if (stored.length() < 0 || stored.length() > Limits.packedBytes(bytes)) {
      throw FileFaults.damaged(file.name(), "a chunk is far longer than its declared size");
    }
    List<ChunkFilter> applied = new ArrayList<>();
    for (int i = 0; i < filters.size(); i++) {
      if ((stored.skippedFilters() >> i & 1) == 0) {
        applied.add(filters.get(i));
      }
    }
    if (applied.isEmpty() && stored.length() == bytes) {
      file.read(stored.address(), into, 0, bytes);
    } else {
      ChunkFilter.undo(
          applied,
          file.bytes(stored.address(), (int) stored.length()),
          0,
          into,
          bytes,
          file.name());
    }
    if (order == ByteOrder.BIG_ENDIAN) {
      ByteSwap.inPlace(into, 0, bytes, array.type().bytes());
    }
    return array.chunk();
  }

  private long[] corner(long[] position) {
    long[] corner = new long[position.length];
    Arrays.setAll(corner, axis -> position[axis] * array.chunk()[axis]);
    return corner;
  }

  @Override
  public boolean exists(long[] position) {
    return index.find(corner(position)) != null;
  }

  @Override
  public void list(Consumer<long[]> positions) {
    index.list(
        corner -> {
          long[] position = new long[corner.length];
          Arrays.setAll(position, axis -> corner[axis] / array.chunk()[axis]);
          positions.accept(position);
        });
  }

  @Override
  public void close() {
    file.close();
  }
}
