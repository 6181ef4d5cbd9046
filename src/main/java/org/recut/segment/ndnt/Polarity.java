package org.recut.segment.ndnt;

/** How structures differ from their surroundings. */
public enum Polarity {
  DARK(-1),
  BRIGHT(1);

  final int sign;

  Polarity(int sign) {
    this.sign = sign;
  }

  /** By how much a voxel stands out from its window's mean. */
  double excess(Row row, int x) {
    return sign * (row.value(x) - row.mean(x));
  }

  /** The excess as a share of the mean: the threshold at which the voxel is just marked. */
  double contrast(Row row, int x) {
    double mean = row.mean(x);
    return mean > 0 ? sign * (row.value(x) - mean) / mean : 0;
  }
}
