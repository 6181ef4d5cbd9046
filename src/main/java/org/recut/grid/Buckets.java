package org.recut.grid;

import java.util.Arrays;

/**
 * A queue of cells in rough order of time: a ring of 64 buckets, as in Dial's algorithm. Times that
 * are a whole ring apart share a bucket, so its user must do right in any order. A bucket is first
 * in, first out, which keeps such a search polynomial where one bucket spans many steps.
 */
final class Buckets {
  private final float perTime;

  /** Each bucket's first and last entry, or 0. */
  private final int[] heads = new int[Long.SIZE];

  private final int[] tails = new int[Long.SIZE];

  /** For each entry in turn: its cell, and its bucket's next entry or 0. The first is a spare. */
  private int[] entries = new int[1024];

  private int used = 2;
  private long occupied;
  private int current = Integer.MAX_VALUE;

  /** A queue whose ring spans the greatest time that one step can take. */
  Buckets(float longestStep) {
    perTime = (Long.SIZE - 1) / longestStep;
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
    // An empty bucket's tail is the spare entry, which spares a branch.
    int tail = tails[bucket & 63];
    entries[tail + 1] = used;
    heads[bucket & 63] |= used & tail - 1 >> 31;
    tails[bucket & 63] = used;
    occupied |= 1L << bucket;
    entries[used] = cell;
    entries[used + 1] = 0;
    used += 2;
  }

  /** Takes a cell from the earliest bucket. */
  int remove() {
    current += Long.numberOfTrailingZeros(Long.rotateRight(occupied, current));
    int entry = heads[current & 63];
    int next = entries[entry + 1];
    int emptied = next - 1 >> 31;
    heads[current & 63] = next;
    tails[current & 63] &= ~emptied;
    occupied ^= (emptied & 1L) << current;
    return entries[entry];
  }

  /** Readies an empty queue for times that have nothing to do with the last. */
  void restart() {
    used = 2;
    current = Integer.MAX_VALUE;
  }
}
