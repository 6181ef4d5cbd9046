package org.recut.io.aws;

import java.io.IOException;
import java.util.function.LongFunction;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.volume.Block;
import org.recut.volume.CacheFactory;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/**
 * A remote value, read by ranges. A request costs as much as some hundred kilobytes do, so short
 * reads, such as a TIFF's headers and rows, are served from the last few pages.
 */
final class RangedBlob implements Blob {
  private static final int PAGE_BYTES = 256 << 10;
  private static final int PAGES = 16;

  /** Fetches a range that lies inside the value. */
  @FunctionalInterface
  interface Ranges {
    byte[] fetch(long position, int length);
  }

  private final String name;
  private final long size;
  private final Ranges ranges;
  private final LongFunction<Block> pages;

  RangedBlob(String name, long size, Ranges ranges) {
    this.name = name;
    this.size = size;
    this.ranges = ranges;
    pages = CacheFactory.LEAST_RECENTLY_USED.cache(this::page, PAGES);
  }

  /** As a row of 8-bit voxels, which is what the cache holds. */
  private Block page(long index) {
    int length = (int) Math.min(PAGE_BYTES, size - index * PAGE_BYTES);
    return new Block(
        new Size(length, 1, 1).box(), VoxelType.UINT8, fetch(index * PAGE_BYTES, length));
  }

  private byte[] fetch(long position, int length) {
    byte[] bytes = ranges.fetch(position, length);
    if (bytes.length != length) {
      throw FileFaults.reading(
          name, new IOException("the server sent " + bytes.length + " bytes for " + length));
    }
    return bytes;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    require(position, length);
    if (length >= PAGE_BYTES) {
      System.arraycopy(fetch(position, length), 0, into, offset, length);
      return;
    }
    for (int done = 0; done < length; ) {
      byte[] page = pages.apply((position + done) / PAGE_BYTES).data();
      int from = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(length - done, page.length - from);
      System.arraycopy(page, from, into, offset + done, count);
      done += count;
    }
  }

  @Override
  public void close() {}
}
