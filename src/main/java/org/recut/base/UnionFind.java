package org.recut.base;

import java.util.Arrays;

/** Disjoint sets of the numbers below a size. A set is named by its lowest member. */
public final class UnionFind {
  private final int[] above;

  /** Every number in a set of its own. */
  public UnionFind(int size) {
    above = new int[size];
    Arrays.setAll(above, i -> i);
  }

  /** The lowest member of the set that holds this one. */
  public int find(int member) {
    int at = member;
    while (above[at] != at) {
      above[at] = above[above[at]];
      at = above[at];
    }
    return at;
  }

  /** Joins two sets, and says whether they were apart. */
  public boolean union(int a, int b) {
    int first = find(a);
    int second = find(b);
    above[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
