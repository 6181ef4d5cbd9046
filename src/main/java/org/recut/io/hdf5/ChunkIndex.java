package org.recut.io.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds a dataset's chunks by the coordinates of their first voxels. */
interface ChunkIndex {
  /** Where a chunk is in the file, with a bit set for each filter that it skipped. */
  record Stored(long address, long length, int skippedFilters) {}

  @Nullable Stored find(long[] corner);

  void list(Consumer<long[]> corners);

  /**
   * The rarer indices, read whole by jHDF. Its public calls map each chunk into memory and unpack
   * it with no bound, and cannot tell an absent chunk from a fault; so its table is taken instead.
   */
  static ChunkIndex loaded(ChunkedDatasetBase dataset, long base) {
    Map<?, ?> table;
    try {
      Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
      lookup.setAccessible(true);
      table = (Map<?, ?>) lookup.invoke(dataset);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return new ChunkIndex() {
      @Override
      public @Nullable Stored find(long[] corner) {
        if (!(table.get(new ChunkOffset(corner)) instanceof Chunk chunk)
            || chunk.getAddress() < 0) {
          return null;
        }
        long[] mask = chunk.getFilterMask().toLongArray();
        return new Stored(
            base + chunk.getAddress(), chunk.getSize(), mask.length == 0 ? 0 : (int) mask[0]);
      }

      @Override
      public void list(Consumer<long[]> corners) {
        for (Object entry : table.values()) {
          if (entry instanceof Chunk chunk && chunk.getAddress() >= 0) {
            corners.accept(chunk.getChunkOffset());
          }
        }
      }
    };
  }
}
