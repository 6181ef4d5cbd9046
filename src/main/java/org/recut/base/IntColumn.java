package org.recut.base;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing array of ints that may be far larger than the heap. It is a plain array while it fits
 * one page of its {@link Spill}, and lies in that scratch file from then on. Threads may read it,
 * and write different elements, at the same time; only one may add, and none use it meanwhile.
 */
public final class IntColumn implements AutoCloseable {
  private static final IntBuffer[] NO_PAGES = {};
  private static final int RUN = 1 << 10;

  private final Spill spill;
  private final int shift;
  private int @Nullable [] array = new int[0];
  private IntBuffer[] pages = NO_PAGES;
  private long capacity;
  private long size;

  /** An empty column. */
  public IntColumn(Spill spill) {
    this.spill = spill;
    shift = Integer.numberOfTrailingZeros(spill.pageInts());
  }

  /** So many times one value, in a job's scratch space. */
  public static IntColumn filled(long size, int value, Job job) {
    IntColumn column = new IntColumn(job.spill());
    column.reserve(size);
    column.size = size;
    if (column.array == null) {
      int[] run = new int[Math.min(RUN, 1 << column.shift)];
      Arrays.fill(run, value);
      job.forEach(column.pages.length, page -> fill(column.pages[page], run));
    } else if (value != 0) {
      Arrays.fill(column.array, value);
    }
    return column;
  }

  private static void fill(IntBuffer page, int[] run) {
    for (int at = 0; at < page.capacity(); at += run.length) {
      page.put(at, run);
    }
  }

  /** A copy of some values. */
  public static IntColumn of(int... values) {
    IntColumn column = new IntColumn(Spill.unowned());
    column.addAll(values, values.length);
    return column;
  }

  public long size() {
    return size;
  }

  public int get(long index) {
    int[] held = array;
    return held != null ? held[(int) index] : getSpilled(index);
  }

  public void set(long index, int value) {
    int[] held = array;
    if (held != null) {
      held[(int) index] = value;
    } else {
      setSpilled(index, value);
    }
  }

  // These two are apart so that even the quick compiler inlines the others.

  private int getSpilled(long index) {
    return pages[(int) (index >> shift)].get(within(index));
  }

  private void setSpilled(long index, int value) {
    pages[(int) (index >> shift)].put(within(index), value);
  }

  private int within(long index) {
    return (int) index & (1 << shift) - 1;
  }

  public void add(int value) {
    if (size == capacity) {
      reserve(size + 1);
    }
    set(size++, value);
  }

  /** Adds the first values of an array. */
  public void addAll(int[] values, int count) {
    reserve(size + count);
    write(size, values, count);
    size += count;
  }

  public int removeLast() {
    return get(--size);
  }

  public void clear() {
    size = 0;
  }

  /** Copies so many values, from one on, to the start of an array. */
  public void read(long from, int[] into, int count) {
    if (array != null) {
      System.arraycopy(array, (int) from, into, 0, count);
      return;
    }
    spill.checkOpen();
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, (1 << shift) - within(from + done));
      pages[(int) (from + done >> shift)].get(within(from + done), into, done, part);
      done += part;
    }
  }

  /** Replaces so many values, from one on, by the first of an array. */
  public void write(long from, int[] values, int count) {
    if (array != null) {
      System.arraycopy(values, 0, array, (int) from, count);
      return;
    }
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, (1 << shift) - within(from + done));
      pages[(int) (from + done >> shift)].put(within(from + done), values, done, part);
      done += part;
    }
  }

  /** So many values, from one on, on the heap. */
  public int[] slice(long from, int count) {
    int[] values = new int[count];
    read(from, values, count);
    return values;
  }

  /** All values, on the heap. */
  public int[] toArray() {
    return slice(0, Math.toIntExact(size));
  }

  /** The same values in a job's scratch space. */
  public IntColumn copy(Job job) {
    IntColumn copy = new IntColumn(job.spill());
    copy.reserve(size);
    copy.size = size;
    job.forEach(
        Math.toIntExact((size + RUN - 1) / RUN),
        RUN,
        () -> new int[RUN],
        (values, run) -> {
          long from = (long) run * RUN;
          int count = (int) Math.min(RUN, size - from);
          read(from, values, count);
          copy.write(from, values, count);
        });
    return copy;
  }

  private void reserve(long wanted) {
    if (wanted <= capacity) {
      return;
    }
    if (array != null && wanted <= 1 << shift) {
      capacity = Math.min(1 << shift, Math.max(wanted, capacity + capacity / 2 + 8));
      array = Arrays.copyOf(array, (int) capacity);
      return;
    }
    IntBuffer[] more = Arrays.copyOf(pages, Math.toIntExact((wanted - 1 >> shift) + 1));
    for (int page = pages.length; page < more.length; page++) {
      more[page] = spill.take();
    }
    if (array != null) {
      more[0].put(0, array);
    }
    array = null;
    pages = more;
    capacity = (long) more.length << shift;
  }

  /** Empties it, and leaves its pages to other columns. Otherwise they last until its job ends. */
  @Override
  public void close() {
    for (IntBuffer page : pages) {
      spill.giveBack(page);
    }
    pages = NO_PAGES;
    array = new int[0];
    capacity = 0;
    size = 0;
  }
}
