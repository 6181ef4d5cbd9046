package org.recut.io.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;

/**
 * The fixed and the extensible array of HDF5 1.10, which have an entry for every chunk that a
 * dataset may grow to. jHDF numbers the entries by the present shape, and so misplaces the chunks
 * of a dataset that can grow; and it fails on pages that were never written.
 */
final class ChunkTable implements ChunkIndex {
  private static final long UNDEFINED = -1;

  /** A signature, a version, a kind of entry and the header's address. */
  private static final int PREFIX_BYTES = 14;

  private static final int CHECKSUM_BYTES = 4;
  private static final int LISTED_AT_ONCE = 4096;

  private final Blob file;
  private final long base;
  private final ChunkedArray array;
  private final ByteBuffer header;
  private final boolean extensible;
  private final int entryBytes;
  private final long entries;

  /** How many entries apart neighbouring chunks are along each axis. */
  private final long[] strides;

  /** The axes from slowest to fastest: one that has no limit comes first. */
  private final int[] axes;

  /** Consecutive entries; they were never written if their address is undefined. */
  private record Run(long address, long count) {}

  /** For a file whose addresses and lengths have 8 bytes; a negative largest side has no limit. */
  ChunkTable(Blob file, long base, long address, ChunkedArray array, long[] largest) {
    this.file = file;
    this.base = base;
    this.array = array;
    String signature = new String(file.bytes(base + address, 4), StandardCharsets.ISO_8859_1);
    extensible = signature.equals("EAHD");
    header = read(address, extensible ? 68 : 24);
    entryBytes = header.get(6);
    entries = header.getLong(extensible ? 44 : 8);
    axes =
        IntStream.range(0, largest.length)
            .boxed()
            .sorted((a, b) -> Boolean.compare(largest[b] < 0, largest[a] < 0))
            .mapToInt(a -> a)
            .toArray();
    strides = new long[axes.length];
    long stride = 1;
    for (int i = axes.length - 1; i >= 0; i--) {
      strides[axes[i]] = stride;
      stride *= i == 0 ? 1 : (largest[axes[i]] - 1) / array.chunk()[axes[i]] + 1;
    }
    boolean blocksSound =
        !extensible || (header.get(8) >= 0 && header.get(9) > 0 && header.get(10) > 0);
    require(
        (extensible || signature.equals("FAHD"))
            && blocksSound
            && pageBits() >= 0
            && pageBits() < 32);
    require(
        (entryBytes == 8 || (entryBytes > 12 && entryBytes <= 20))
            && entries >= 0
            && entries < 1L << 48);
    require(Arrays.stream(strides).allMatch(s -> s > 0 && s < 1L << 41));
  }

  private int pageBits() {
    return header.get(extensible ? 11 : 7);
  }

  @Override
  public @Nullable Stored find(long[] corner) {
    long index = 0;
    for (int axis = 0; axis < corner.length; axis++) {
      index += corner[axis] / array.chunk()[axis] * strides[axis];
    }
    long address = index < entries ? runFrom(index).address : UNDEFINED;
    ByteBuffer entry = address == UNDEFINED ? null : read(address, entryBytes);
    if (entry == null || entry.getLong(0) == UNDEFINED) {
      return null;
    }
    if (entryBytes == 8) {
      return new Stored(base + entry.getLong(0), array.bytes(array.chunk()), 0);
    }
    long length = 0;
    for (int at = entryBytes - 5; at >= 8; at--) {
      length = length << 8 | entry.get(at) & 0xFF;
    }
    return new Stored(base + entry.getLong(0), length, entry.getInt(entryBytes - 4));
  }

  @Override
  public void list(Consumer<long[]> corners) {
    for (long index = 0; index < entries; ) {
      Run run = runFrom(index);
      if (run.address == UNDEFINED) {
        index += run.count;
        continue;
      }
      int count = (int) Math.min(LISTED_AT_ONCE, Math.min(run.count, entries - index));
      ByteBuffer part = read(run.address, count * entryBytes);
      for (int i = 0; i < count; i++, index++) {
        if (part.getLong(i * entryBytes) != UNDEFINED) {
          corners.accept(corner(index));
        }
      }
    }
  }

  private long[] corner(long index) {
    long[] corner = new long[axes.length];
    long rest = index;
    for (int axis : axes) {
      corner[axis] = rest / strides[axis] * array.chunk()[axis];
      rest %= strides[axis];
    }
    return corner;
  }

  private Run runFrom(long index) {
    long block = header.getLong(extensible ? 60 : 16);
    if (block == UNDEFINED) {
      return new Run(UNDEFINED, entries - index);
    }
    long body = block + PREFIX_BYTES;
    if (extensible) {
      int inline = header.get(8);
      return index < inline
          ? new Run(body + index * entryBytes, inline - index)
          : inDataBlocks(body + (long) inline * entryBytes, index - inline);
    }
    return inBlock(body + (pages(entries) + 7) / 8, entries, index, body, 0);
  }

  /**
   * Data blocks come in groups, each of which doubles either their number or their length. The
   * index block points to those of the first groups itself, and to a block of pointers for each
   * later group.
   */
  private Run inDataBlocks(long pointers, long index) {
    long shortest = header.get(9);
    int directGroups = 2 * Integer.numberOfTrailingZeros(header.get(10));
    int offsetBytes = (header.get(7) + 7) / 8;
    int group = 0;
    long rest = index;
    long blocksBefore = 0;
    for (; rest >= shortest << group; group++) {
      rest -= shortest << group;
      blocksBefore += group < directGroups ? 1L << group / 2 : 1;
    }
    long length = shortest << (group + 1) / 2;
    long which = rest / length;
    long pointer = pointers + 8 * (blocksBefore + which);
    long bitmap = UNDEFINED;
    if (group >= directGroups) {
      long secondary = read(pointers + 8 * blocksBefore, 8).getLong(0);
      if (secondary == UNDEFINED) {
        return new Run(UNDEFINED, (shortest << group) - rest);
      }
      bitmap = secondary + PREFIX_BYTES + offsetBytes;
      pointer = bitmap + ((pages(length) + 7) / 8 << group / 2) + 8 * which;
    }
    long block = read(pointer, 8).getLong(0);
    return block == UNDEFINED
        ? new Run(UNDEFINED, length - rest % length)
        : inBlock(
            block + PREFIX_BYTES + offsetBytes,
            length,
            rest % length,
            bitmap,
            which * pages(length));
  }

  /** 0 for a block that is short enough to have none. */
  private long pages(long length) {
    return length > 1L << pageBits() ? (length - 1 >> pageBits()) + 1 : 0;
  }

  /** Pages follow the block's checksum, each with its own; a bit says whether one was written. */
  private Run inBlock(long start, long length, long index, long bitmap, long firstBit) {
    if (pages(length) == 0) {
      return new Run(start + index * entryBytes, length - index);
    }
    long perPage = 1L << pageBits();
    long page = index / perPage;
    long bit = firstBit + page;
    boolean written = (read(bitmap + bit / 8, 1).get(0) & 0x80 >> (int) (bit % 8)) != 0;
    long address = start + (page + 1) * CHECKSUM_BYTES + index * entryBytes;
    return new Run(written ? address : UNDEFINED, perPage - index % perPage);
  }

  private ByteBuffer read(long address, int length) {
    return ByteBuffer.wrap(file.bytes(base + address, length)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void require(boolean sound) {
    if (!sound) {
      throw FileFaults.damaged(file.name(), "its index of chunks is corrupt");
    }
  }
}
