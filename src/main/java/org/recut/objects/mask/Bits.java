package org.recut.objects.mask;

import java.util.stream.LongStream;
import org.recut.volume.Box;

/** A bit for each voxel of a box. Every row starts a new word, and its spare bits are 0. */
public final class Bits {
  final Box box;
  final int rowWords;
  final long[] words;

  Bits(Box box) {
    this.box = box;
    rowWords = (box.width() + 63) / 64;
    words = new long[Math.toIntExact((long) rowWords * box.height() * box.depth())];
  }

  /** The first word of a row. */
  int row(int y, int z) {
    return ((z - box.z0()) * box.height() + y - box.y0()) * rowWords;
  }

  void set(int x0, int x1, int y, int z) {
    int first = row(y, z);
    for (int at = x0 - box.x0(), end = x1 - box.x0(); at < end; at = (at | 63) + 1) {
      words[first + (at >> 6)] |= -1L << at & (end > (at | 63) ? -1L : ~(-1L << end));
    }
  }

  /** Inverts every voxel, in place. */
  Bits invert() {
    for (int i = 0; i < words.length; i++) {
      words[i] = ~words[i];
    }
    return clearSpare();
  }

  Bits clearSpare() {
    for (int i = rowWords - 1; i < words.length; i += rowWords) {
      words[i] &= -1L >>> -box.width();
    }
    return this;
  }

  /** The runs of one plane of a box inside this one. */
  long[] runs(Box part, int z) {
    LongStream.Builder runs = LongStream.builder();
    for (int y = part.y0(); y < part.y1(); y++) {
      int first = row(y, z);
      for (int x = next(first, part.x0(), 0); x < part.x1(); ) {
        int end = Math.min(part.x1(), next(first, x, -1));
        runs.add(RowRun.of(y, x, end));
        x = next(first, end, 0);
      }
    }
    return runs.build().toArray();
  }

  /**
   * The first x from here on whose bit differs from those of {@code other}, or one past the row.
   */
  private int next(int first, int x, long other) {
    for (int at = x - box.x0(); at < box.width(); at = (at | 63) + 1) {
      long differing = (words[first + (at >> 6)] ^ other) >>> at;
      if (differing != 0) {
        return box.x0() + at + Long.numberOfTrailingZeros(differing);
      }
    }
    return box.x1();
  }
}
