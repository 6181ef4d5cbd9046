package org.recut.volume;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A strict least-recently-used cache. The dense pass slides a window over the image, so the newest
 * chunks are the ones needed again; a cache that admits by frequency turns exactly those away.
 */
final class LruCache implements LongFunction<Block> {
  private final LongFunction<Block> loader;
  private final int capacity;
  private final Map<Long, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

  LruCache(LongFunction<Block> loader, int capacity) {
    this.loader = loader;
    this.capacity = capacity;
  }

  @Override
  public Block apply(long index) {
    return slot(index).get(index);
  }

  private synchronized Slot slot(long index) {
    Slot slot = slots.computeIfAbsent(index, unused -> new Slot());
    if (slots.size() > capacity) {
      slots.remove(slots.keySet().iterator().next());
    }
    return slot;
  }

  /** Loads under its own lock, so that different chunks load in parallel. */
  private final class Slot {
    private @Nullable Block block;

    synchronized Block get(long index) {
      if (block == null) {
        block = loader.apply(index);
      }
      return block;
    }
  }
}
