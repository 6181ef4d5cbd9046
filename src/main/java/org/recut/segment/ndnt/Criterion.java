package org.recut.segment.ndnt;

import org.recut.survey.Polarity;

/**
 * NDNT's test. With I a voxel's value, and S and C the sum and count of its window, a dark voxel is
 * marked if {@code I C <= S (1 - t)} and a bright one if {@code I C > S (1 + t)}.
 *
 * @param floor if above 0, the least difference from the window's mean that counts
 */
record Criterion(Polarity polarity, double threshold, double floor) {
  /** Sets bit i, counted from word {@code at}, to whether voxel {@code x0 + i} is marked. */
  void mark(Row row, int x0, int x1, long[] words, int at) {
    row.compare(x0, x1, 1 + polarity.sign() * threshold, polarity == Polarity.BRIGHT, words, at);
    if (floor == 0) {
      return;
    }
    for (int x = x0, word = at; x < x1; x += 64, word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        if (row.excess(polarity, x + Long.numberOfTrailingZeros(bits)) < floor) {
          words[word] ^= Long.lowestOneBit(bits);
        }
      }
    }
  }

  Criterion at(double otherThreshold) {
    return new Criterion(polarity, otherThreshold, floor);
  }
}
