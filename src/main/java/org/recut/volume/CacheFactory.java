package org.recut.volume;

import java.util.function.LongFunction;

/** Puts a bounded cache in front of a loader of chunks. Fiji supplies one of its own. */
@FunctionalInterface
public interface CacheFactory {
  /** Keeps the chunks that were used last. */
  CacheFactory LEAST_RECENTLY_USED = LruCache::new;

  /**
   * Returns a thread-safe function that gives what the loader gives, loading a chunk once even when
   * several threads ask for it together.
   *
   * @param loader from a chunk's flat index in its cell grid to its voxels
   * @param capacity the most chunks to keep
   */
  LongFunction<Block> cache(LongFunction<Block> loader, int capacity);
}
