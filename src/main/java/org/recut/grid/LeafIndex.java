package org.recut.grid;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.volume.Box;

/**
 * The levels above the leaves: a hashed root over internal nodes of 16 x 16 x 16 leaves. A node is
 * a 4096-bit mask, and a leaf's number is its rank in the masks, so there are no pointers. Nodes
 * are ordered by z, y and x, as are the leaves within one; the numbering depends on nothing else.
 */
final class LeafIndex {
  private static final int LOG_LEAF = 3;
  private static final int LOG_BRICK = LOG_LEAF + 2;
  private static final int LOG_NODE = LOG_LEAF + 4;
  private static final int WORDS = 64;

  /** Coordinates of each node in turn, in nodes. */
  private int[] nodes = new int[3 * 8];

  /** Open addressing: a node's number plus one, or 0. */
  private int[] table = new int[32];

  private int nodeCount;
  private final long[] masks;
  private final int[] ranks;
  private final int leafCount;

  /** Indexes the leaves with these origins, given as x, y, z in turn; repeats count once. */
  LeafIndex(int[] origins) {
    for (int i = 0; i < origins.length; i += 3) {
      insert(origins[i] >> LOG_NODE, origins[i + 1] >> LOG_NODE, origins[i + 2] >> LOG_NODE);
    }
    sortNodes();
    masks = new long[WORDS * nodeCount];
    for (int i = 0; i < origins.length; i += 3) {
      int x = origins[i];
      int y = origins[i + 1];
      int z = origins[i + 2];
      int bit = bit(x, y, z);
      masks[WORDS * node(x >> LOG_NODE, y >> LOG_NODE, z >> LOG_NODE) + (bit >> 6)] |= 1L << bit;
    }
    ranks = new int[masks.length];
    int rank = 0;
    for (int word = 0; word < masks.length; word++) {
      ranks[word] = rank;
      rank += Long.bitCount(masks[word]);
    }
    leafCount = rank;
  }

  int leafCount() {
    return leafCount;
  }

  long bytes() {
    return 12L * masks.length + 4L * (nodes.length + table.length);
  }

  /** The number of the leaf that holds a voxel, or -1. */
  int leafAt(int x, int y, int z) {
    int node = node(x >> LOG_NODE, y >> LOG_NODE, z >> LOG_NODE);
    if (node < 0) {
      return -1;
    }
    int bit = bit(x, y, z);
    int word = WORDS * node + (bit >> 6);
    long mask = masks[word];
    return (mask >>> bit & 1) == 0 ? -1 : ranks[word] + Long.bitCount(mask & (1L << bit) - 1);
  }

  /** Adds the leaves that reach into a box, in order of z, y and x. */
  void collect(Box box, IntList leaves) {
    int first = box.x0() >> LOG_LEAF;
    int last = box.x1() - 1 >> LOG_LEAF;
    int lastY = box.y1() - 1 >> LOG_LEAF;
    for (int z = box.z0() >> LOG_LEAF; z <= box.z1() - 1 >> LOG_LEAF; z++) {
      for (int y = box.y0() >> LOG_LEAF; y <= lastY; ) {
        // Rows that cross from node to node must be taken one by one, to keep the order.
        int endY = first >> 4 == last >> 4 ? Math.min(lastY, y | 15) : y;
        for (int x = first; x <= last; x = (x | 15) + 1) {
          int node = node(x >> 4, y >> 4, z >> 4);
          if (node >= 0) {
            collect(
                WORDS * node + 4 * (z & 15),
                x & 15,
                Math.min(last, x | 15) & 15,
                y & 15,
                endY & 15,
                leaves);
          }
        }
        y = endY + 1;
      }
    }
  }

  /** A rectangle, its bounds included, of the plane of a node whose four words start here. */
  private void collect(int plane, int x0, int x1, int y0, int y1, IntList leaves) {
    long columns = ((2L << x1) - (1L << x0)) * 0x0001000100010001L;
    for (int y = y0; y <= y1; y = (y | 3) + 1) {
      long rows = -1L << 16 * (y & 3) & -1L >>> 48 - 16 * (Math.min(y1, y | 3) & 3);
      int word = plane + (y >> 2);
      for (long bits = masks[word] & columns & rows; bits != 0; bits &= bits - 1) {
        leaves.add(ranks[word] + Long.bitCount(masks[word] & ~bits & bits - 1));
      }
    }
  }

  /** The number of the {@link Brick} that holds an active voxel. A node has 64, some empty. */
  int brickAt(int x, int y, int z) {
    int node = node(x >> LOG_NODE, y >> LOG_NODE, z >> LOG_NODE);
    return node << 6 | (z >> LOG_BRICK & 3) << 4 | (y >> LOG_BRICK & 3) << 2 | x >> LOG_BRICK & 3;
  }

  /** Where a brick is. */
  Box brick(int number) {
    int at = 3 * (number >> 6);
    int x = nodes[at] << LOG_NODE | (number & 3) << LOG_BRICK;
    int y = nodes[at + 1] << LOG_NODE | (number >> 2 & 3) << LOG_BRICK;
    int z = nodes[at + 2] << LOG_NODE | (number >> 4 & 3) << LOG_BRICK;
    return new Box(x, y, z, x + Brick.EDGE, y + Brick.EDGE, z + Brick.EDGE);
  }

  /** The numbers of the bricks that have leaves. */
  int[] bricks() {
    IntList bricks = new IntList();
    for (int row = 0; row < nodeCount << 6; row += 4) {
      int word = row & ~15 | row >> 2 & 3;
      long any = masks[word] | masks[word + 4] | masks[word + 8] | masks[word + 12];
      for (int x = 0; x < 4; x++) {
        if ((any >>> 4 * x & 0x000F000F000F000FL) != 0) {
          bricks.add(row + x);
        }
      }
    }
    return bricks.toArray();
  }

  private static int bit(int x, int y, int z) {
    return (z >> LOG_LEAF & 15) << 8 | (y >> LOG_LEAF & 15) << 4 | x >> LOG_LEAF & 15;
  }

  private int node(int x, int y, int z) {
    return table[slot(x, y, z)] - 1;
  }

  /** Where the node is in the table, or the free place where it would go. */
  private int slot(int x, int y, int z) {
    int hash = x * 0x9E3779B1 + y * 0x85EBCA77 + z * 0xC2B2AE3D;
    int slot = (hash ^ hash >>> 15) & table.length - 1;
    while (table[slot] != 0) {
      int at = 3 * (table[slot] - 1);
      if (nodes[at] == x && nodes[at + 1] == y && nodes[at + 2] == z) {
        break;
      }
      slot = slot + 1 & table.length - 1;
    }
    return slot;
  }

  private void insert(int x, int y, int z) {
    int slot = slot(x, y, z);
    if (table[slot] != 0) {
      return;
    }
    nodes[3 * nodeCount] = x;
    nodes[3 * nodeCount + 1] = y;
    nodes[3 * nodeCount + 2] = z;
    table[slot] = ++nodeCount;
    if (3 * nodeCount == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
      rehash(2 * table.length);
    }
  }

  private void sortNodes() {
    int[][] sorted = new int[nodeCount][];
    Arrays.setAll(sorted, n -> new int[] {nodes[3 * n + 2], nodes[3 * n + 1], nodes[3 * n]});
    Arrays.sort(sorted, Arrays::compare);
    for (int i = 0; i < 3 * nodeCount; i++) {
      nodes[i] = sorted[i / 3][2 - i % 3];
    }
    rehash(table.length);
  }

  private void rehash(int length) {
    table = new int[length];
    for (int n = 0; n < nodeCount; n++) {
      table[slot(nodes[3 * n], nodes[3 * n + 1], nodes[3 * n + 2])] = n + 1;
    }
  }
}
