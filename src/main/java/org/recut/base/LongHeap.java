package org.recut.base;

import java.util.Arrays;

/** A priority queue of (key, item) pairs of ints, lowest key first, then lowest item. */
public final class LongHeap {
  private long[] heap = new long[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Adds an item, which must not be negative. */
  public void add(int key, int item) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    long entry = (long) key << 32 | item;
    int at = size++;
    while (at > 0 && heap[(at - 1) >> 1] > entry) {
      heap[at] = heap[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    heap[at] = entry;
  }

  /** Adds an item under a key that is not negative; such floats order as their bits do. */
  public void add(float key, int item) {
    add(Float.floatToRawIntBits(key), item);
  }

  public int lowestKey() {
    return (int) (heap[0] >> 32);
  }

  public float lowestFloatKey() {
    return Float.intBitsToFloat(lowestKey());
  }

  /** Removes the first pair and returns its item. */
  public int remove() {
    int item = (int) heap[0];
    long last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (heap[child] >= last) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return item;
  }
}
