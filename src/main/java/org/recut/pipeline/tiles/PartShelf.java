package org.recut.pipeline.tiles;

import java.nio.ByteBuffer;
import org.recut.base.IntColumn;
import org.recut.base.Job;
import org.recut.trace.compact.SkeletonPart;

/**
 * The tiles' parts of the skeleton, until they are joined. They lie in a job's scratch space, and
 * so leave the heap once they are many. Safe for use from several threads.
 */
public final class PartShelf implements AutoCloseable {
  private final IntColumn words;
  private final long[] starts;
  private final int[] lengths;

  /** An empty shelf for so many tiles. */
  public PartShelf(int count, Job job) {
    words = new IntColumn(job.spill());
    starts = new long[count];
    lengths = new int[count];
  }

  /** Takes a tile's {@link SkeletonPart#encode encoded} part. */
  public void put(int tile, byte[] part) {
    int[] ints = new int[part.length / Integer.BYTES];
    ByteBuffer.wrap(part).asIntBuffer().get(ints);
    synchronized (this) {
      starts[tile] = words.size();
      lengths[tile] = ints.length;
      words.addAll(ints, ints.length);
    }
  }

  /** A tile's part, once all have been put. */
  public SkeletonPart get(int tile) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * lengths[tile]);
    bytes.asIntBuffer().put(words.slice(starts[tile], lengths[tile]));
    return SkeletonPart.decode(bytes);
  }

  @Override
  public void close() {
    words.close();
  }
}
