package org.recut.fiji.bound;

import java.util.function.LongFunction;
import org.recut.volume.Block;
import org.recut.volume.CacheFactory;

/**
 * Chunks kept by imglib2-cache: the most recently used, up to the capacity, and softly, so that
 * they give way when other work in Fiji needs the memory.
 */
public final class CellCache implements CacheFactory {
  @Override
  public LongFunction<Block> cache(LongFunction<Block> loader, int capacity) {
    Object cache = Signature.CACHE_NEW.create(capacity);
    Object cacheLoader = Signature.CACHE_LOADER.implementedBy(index -> loader.apply((Long) index));
    return index -> (Block) Signature.CACHE_GET.get(cache, index, cacheLoader);
  }
}
