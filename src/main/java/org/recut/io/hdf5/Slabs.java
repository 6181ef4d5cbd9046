package org.recut.io.hdf5;

import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.Chunks;
import org.recut.io.codec.ByteSwap;
import org.recut.io.store.Blob;

/**
 * A contiguous dataset whose axes are in an unusual order, cut into runs that pass for chunks.
 *
 * @param start where its values are; negative if they were never written
 */
record Slabs(Blob file, ChunkedArray array, long start, ByteOrder order) implements Chunks {
  private static final int VALUES = 1 << 18;

  /** Whole along the fastest axes, and one value thick along the slowest. */
  static long[] sides(long[] shape) {
    long[] sides = new long[shape.length];
    long room = VALUES;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      sides[axis] = Math.max(1, Math.min(shape[axis], room));
      room /= Math.max(1, shape[axis]);
    }
    return sides;
  }

  @Override
  public long @Nullable [] load(long[] position, byte[] into) {
    if (start < 0) {
      return null;
    }
    long first = 0;
    for (int axis = 0; axis < position.length; axis++) {
      first = first * array.shape()[axis] + position[axis] * array.chunk()[axis];
    }
    long[] sides = array.clipped(position);
    file.read(start + first * array.type().bytes(), into, 0, array.bytes(sides));
    if (order == ByteOrder.BIG_ENDIAN) {
      ByteSwap.inPlace(into, 0, array.bytes(sides), array.type().bytes());
    }
    return sides;
  }

  @Override
  public boolean exists(long[] position) {
    return start >= 0;
  }

  /** Asked only when slabs have been found absent, and then all are. */
  @Override
  public void list(Consumer<long[]> positions) {}

  @Override
  public void close() {
    file.close();
  }
}
