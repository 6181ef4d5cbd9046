package org.recut.io.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;

/**
 * The version 1 B-tree of chunks, which Imaris and BigDataViewer write, read a node at a time. A
 * brain has millions of chunks, and jHDF would read all their entries before giving the first.
 */
final class ChunkTree implements ChunkIndex {
  private static final int SIGNATURE = 0x45455254; // "TREE"
  private static final int OF_CHUNKS = 1;
  private static final int HEADER_BYTES = 24;
  private static final int MAX_LEVELS = 32;
  private static final int CACHED_NODES = 4096;
  private static final long UNDEFINED = -1;

  private final Blob file;
  private final long base;
  private final long root;
  private final int rank;

  /** A key is a length, a filter mask and one coordinate more than the rank; a child follows it. */
  private final int entryBytes;

  private final Map<Long, Node> nodes = new ConcurrentHashMap<>();

  private record Node(int level, int count, ByteBuffer entries) {}

  /** For a file whose addresses have 8 bytes and count from {@code base}. */
  ChunkTree(Blob file, long base, long root, int rank) {
    this.file = file;
    this.base = base;
    this.root = root;
    this.rank = rank;
    entryBytes = 8 + 8 * (rank + 1) + 8;
  }

  @Override
  public @Nullable Stored find(long[] corner) {
    int above = MAX_LEVELS;
    for (long address = root; address != UNDEFINED; ) {
      Node node = node(address, above);
      int low = -1;
      for (int high = node.count; high - low > 1; ) {
        int middle = (low + high) >>> 1;
        if (Arrays.compare(corner(node, middle), corner) <= 0) {
          low = middle;
        } else {
          high = middle;
        }
      }
      if (low < 0 || (node.level == 0 && !Arrays.equals(corner(node, low), corner))) {
        return null;
      }
      address = child(node, low);
      if (node.level == 0) {
        long length = Integer.toUnsignedLong(node.entries.getInt(low * entryBytes));
        return new Stored(base + address, length, node.entries.getInt(low * entryBytes + 4));
      }
      above = node.level;
    }
    return null;
  }

  @Override
  public void list(Consumer<long[]> corners) {
    if (root != UNDEFINED) {
      list(root, MAX_LEVELS, new HashSet<>(), corners);
    }
  }

  private void list(long address, int above, Set<Long> seen, Consumer<long[]> corners) {
    if (!seen.add(address)) {
      throw FileFaults.damaged(file.name(), "its index of chunks is corrupt");
    }
    Node node = node(address, above);
    for (int i = 0; i < node.count; i++) {
      if (node.level == 0) {
        corners.accept(corner(node, i));
      } else {
        list(child(node, i), node.level, seen, corners);
      }
    }
  }

  private long[] corner(Node node, int entry) {
    long[] corner = new long[rank];
    Arrays.setAll(corner, axis -> node.entries.getLong(entry * entryBytes + 8 + 8 * axis));
    return corner;
  }

  private long child(Node node, int entry) {
    return node.entries.getLong((entry + 1) * entryBytes - 8);
  }

  /** Levels must fall on the way down, so a damaged tree cannot loop. */
  private Node node(long address, int above) {
    Node node = nodes.get(address);
    if (node == null) {
      ByteBuffer header = read(address, HEADER_BYTES);
      boolean sound = header.getInt(0) == SIGNATURE && header.get(4) == OF_CHUNKS;
      int count = sound ? header.getChar(6) : 0;
      node =
          new Node(
              sound ? header.get(5) & 0xFF : MAX_LEVELS,
              count,
              read(address + HEADER_BYTES, count * entryBytes));
      if (nodes.size() >= CACHED_NODES) {
        nodes.clear();
      }
      nodes.put(address, node);
    }
    if (node.level >= above) {
      throw FileFaults.damaged(file.name(), "its index of chunks is corrupt");
    }
    return node;
  }

  private ByteBuffer read(long address, int length) {
    return ByteBuffer.wrap(file.bytes(base + address, length)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
