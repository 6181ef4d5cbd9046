package org.recut.io.chunked;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.recut.volume.Box;

/**
 * Knows where one volume of an array has stored chunks. It asks for single chunks until many have
 * been absent, and then lists the store once: a full array is never listed, and in a sparse one the
 * cost follows what is stored.
 */
final class Presence {
  private static final int MISSES_BEFORE_LISTING = 1024;

  /** The bits of each coordinate in a key; see {@code Limits.MAX_SIDE}. */
  private static final int BITS = 21;

  private static final long MASK = (1L << BITS) - 1;

  private final ChunkedArray array;
  private final Chunks chunks;
  private final int[] spatial;

  /** The position of the volume's first shard. */
  private final long[] first;

  private final AtomicInteger misses = new AtomicInteger();

  /** The sorted keys of the stored shards, once they have been listed. */
  private volatile long @Nullable [] listed;

  Presence(ChunkedArray array, Chunks chunks, int[] spatial, long[] origin) {
    this.array = array;
    this.chunks = chunks;
    this.spatial = spatial;
    first = new long[origin.length];
    Arrays.setAll(first, axis -> origin[axis] / array.shard()[axis]);
  }

  /** Whether a shard that meets the box is stored. */
  boolean any(Box box) {
    Box shards =
        new Box(
            shardOf(box.x0(), 0),
            shardOf(box.y0(), 1),
            shardOf(box.z0(), 2),
            shardOf(box.x1() - 1, 0) + 1,
            shardOf(box.y1() - 1, 1) + 1,
            shardOf(box.z1() - 1, 2) + 1);
    for (int z = shards.z0(); z < shards.z1(); z++) {
      for (int y = shards.y0(); y < shards.y1(); y++) {
        for (int x = shards.x0(); x < shards.x1(); x++) {
          if (misses.get() >= MISSES_BEFORE_LISTING) {
            return anyListed(shards);
          }
          if (chunks.exists(position(x, y, z))) {
            return true;
          }
          misses.incrementAndGet();
        }
      }
    }
    return false;
  }

  private int shardOf(int voxel, int i) {
    return spatial[i] < 0 ? 0 : (int) (voxel / array.shard()[spatial[i]]);
  }

  private long[] position(int... xyz) {
    long[] position = first.clone();
    for (int i = 0; i < xyz.length; i++) {
      if (spatial[i] >= 0) {
        position[spatial[i]] = xyz[i];
      }
    }
    return position;
  }

  /** Leaps from one stored shard to the next row of the box that could hold one. */
  private boolean anyListed(Box shards) {
    long[] keys = keys();
    for (long from = key(shards.x0(), shards.y0(), shards.z0()); ; ) {
      int found = Arrays.binarySearch(keys, from);
      int next = found < 0 ? -found - 1 : found;
      if (next == keys.length || keys[next] >> 2 * BITS >= shards.z1()) {
        return false;
      }
      int x = (int) (keys[next] & MASK);
      int y = (int) (keys[next] >> BITS & MASK);
      int z = (int) (keys[next] >> 2 * BITS);
      if (shards.contains(x, y, z)) {
        return true;
      }
      int row = Math.max(shards.y0(), x < shards.x0() ? y : y + 1);
      if (row >= shards.y1() && z + 1 >= shards.z1()) {
        return false;
      }
      from = row < shards.y1() ? key(shards.x0(), row, z) : key(shards.x0(), shards.y0(), z + 1);
    }
  }

  private static long key(long x, long y, long z) {
    return z << 2 * BITS | y << BITS | x;
  }

  private long[] keys() {
    long[] keys = listed;
    return keys != null ? keys : list();
  }

  private synchronized long[] list() {
    long[] keys = listed;
    if (keys == null) {
      LongStream.Builder found = LongStream.builder();
      chunks.list(
          position -> {
            int[] xyz = new int[3];
            Arrays.setAll(
                xyz,
                i ->
                    spatial[i] < 0 || position.length != first.length
                        ? 0
                        : (int) (position[spatial[i]] & MASK));
            if (Arrays.equals(position, position(xyz))) {
              found.add(key(xyz[0], xyz[1], xyz[2]));
            }
          });
      keys = found.build().sorted().toArray();
      listed = keys;
    }
    return keys;
  }
}
