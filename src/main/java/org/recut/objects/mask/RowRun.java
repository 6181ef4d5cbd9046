package org.recut.objects.mask;

import java.util.Arrays;

/** Voxels from x0 up to x1 in row y, packed in a long so that a plane's runs sort by y, then x. */
public final class RowRun {
  private static final int BITS = 21;
  private static final int FIELD = (1 << BITS) - 1;

  /** The greatest width or height of a volume. */
  public static final int MAX_EXTENT = FIELD - 2;

  private RowRun() {}

  /** Receives two runs by their indices, and how many columns they share. */
  @FunctionalInterface
  public interface Pairs {
    void visit(int first, int second, int shared);
  }

  static long of(int y, int x0, int x1) {
    return ((long) y << BITS | x0) << BITS | x1;
  }

  public static int y(long run) {
    return (int) (run >> 2 * BITS);
  }

  public static int x0(long run) {
    return (int) (run >> BITS) & FIELD;
  }

  public static int x1(long run) {
    return (int) run & FIELD;
  }

  public static int length(long run) {
    return x1(run) - x0(run);
  }

  /** Where a run starts, with the rows laid end to end. */
  private static long start(long run) {
    return run >> BITS;
  }

  private static long end(long run) {
    return start(run) + length(run);
  }

  static boolean abut(long first, long second) {
    return end(first) == start(second);
  }

  /** The index of the run of a plane that holds (x, y), or else of the first one after it. */
  static int search(long[] runs, int x, int y) {
    int after = -Arrays.binarySearch(runs, of(y, x, FIELD)) - 1;
    return after > 0 && y(runs[after - 1]) == y && x1(runs[after - 1]) > x ? after - 1 : after;
  }

  /**
   * Visits the runs of two planes that share a column, the second being {@code dy} rows further.
   *
   * @param slack 1 to visit those that only meet at a corner as well, else 0
   */
  public static void pairs(long[] first, long[] second, int dy, int slack, Pairs visitor) {
    long shift = (long) dy << BITS;
    int from = 0;
    for (int i = 0; i < first.length; i++) {
      long start = start(first[i]) + shift;
      long end = end(first[i]) + shift;
      while (from < second.length && end(second[from]) + slack <= start) {
        from++;
      }
      for (int j = from; j < second.length && start(second[j]) < end + slack; j++) {
        long shared = Math.min(end, end(second[j])) - Math.max(start, start(second[j]));
        visitor.visit(i, j, (int) shared);
      }
    }
  }

  /** Sorted runs, with those that abut made one. It overwrites its argument. */
  static long[] coalesce(long[] runs) {
    int count = 0;
    for (long run : runs) {
      if (count > 0 && abut(runs[count - 1], run)) {
        runs[count - 1] += length(run);
      } else {
        runs[count++] = run;
      }
    }
    return count == runs.length ? runs : Arrays.copyOf(runs, count);
  }

  /** The runs of several parts of a plane, in order. */
  static long[] sorted(long[]... parts) {
    long[] all = new long[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    int at = 0;
    for (long[] part : parts) {
      System.arraycopy(part, 0, all, at, part.length);
      at += part.length;
    }
    Arrays.sort(all);
    return all;
  }
}
