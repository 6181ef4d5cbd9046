package org.recut.grid;

import java.util.Arrays;

/**
 * A queue of cells in rough order of time: a ring of 64 buckets, as in Dial's algorithm. Times that
 * are a whole ring apart share a bucket, so its user must do right in any order.
 */
final class Buckets {
  private final float perTime;

  /** Each bucket's latest entry, if it has any. */
  private final int[] heads = new int[Long.SIZE];

  /** For each entry in turn: its cell, and its bucket's entry before it or -1. */
  private int[] entries = new int[1024];

  private int used;
  private long occupied;
  private int current = Integer.MAX_VALUE;

  /** A queue whose ring spans the greatest time that one step can take. */
  Buckets(float longestStep) {
    perTime = (Long.SIZE - 1) / longestStep;
    Arrays.fill(heads, -1);
  }

  boolean isEmpty() {
    return occupied == 0;
  }

  void add(int cell, float time) {
    if (used == entries.length) {
      entries = Arrays.copyOf(entries, 2 * used);
    }
    int bucket = (int) (time * perTime);
    current = Math.min(current, bucket);
    occupied |= 1L << bucket;
    entries[used] = cell;
    entries[used + 1] = heads[bucket & 63];
    heads[bucket & 63] = used;
    used += 2;
  }

  /** Takes a cell from the earliest bucket. */
  int remove() {
    current += Long.numberOfTrailingZeros(Long.rotateRight(occupied, current));
    int entry = heads[current & 63];
    int before = entries[entry + 1];
    heads[current & 63] = before;
    occupied ^= (long) (before >>> 31) << current;
    return entries[entry];
  }

  /** Readies an empty queue for times that have nothing to do with the last. */
  void restart() {
    used = 0;
    current = Integer.MAX_VALUE;
  }
}
