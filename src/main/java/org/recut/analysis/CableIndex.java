package org.recut.analysis;

import java.util.Arrays;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * The exact distance from any point to the cable of a forest, by a balanced tree of boxes over its
 * edges. A root counts as an edge of no length. Safe for use from several threads.
 */
final class CableIndex {
  private static final int LEAF_EDGES = 8;

  /** x, y and z of both ends of each edge, in the order of the boxes. */
  private final double[] ends;

  /** The low and the high corner of each box. Box i holds boxes 2i and 2i + 1; the top one is 1. */
  private final double[] boxes;

  CableIndex(Forest forest) {
    int edges = forest.size();
    ends = new double[6 * edges];
    for (int node = 0; node < edges; node++) {
      int other = forest.parent(node) == Forest.NONE ? node : forest.parent(node);
      put(6 * node, forest.position(node));
      put(6 * node + 3, forest.position(other));
    }
    boxes = new double[6 * 4 * Integer.highestOneBit(edges / LEAF_EDGES + 1)];
    build(1, 0, edges);
  }

  /** Infinite if the forest is empty. */
  double distance(Point point) {
    double[] at = {point.x(), point.y(), point.z()};
    return Math.sqrt(search(1, 0, ends.length / 6, at, Double.POSITIVE_INFINITY));
  }

  private void put(int at, Point point) {
    ends[at] = point.x();
    ends[at + 1] = point.y();
    ends[at + 2] = point.z();
  }

  private void build(int box, int from, int to) {
    int low = 6 * box;
    int high = low + 3;
    Arrays.fill(boxes, low, high, Double.POSITIVE_INFINITY);
    Arrays.fill(boxes, high, high + 3, Double.NEGATIVE_INFINITY);
    int longest = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int at = 6 * from + axis; at < 6 * to; at += 3) {
        boxes[low + axis] = Math.min(boxes[low + axis], ends[at]);
        boxes[high + axis] = Math.max(boxes[high + axis], ends[at]);
      }
      if (boxes[high + axis] - boxes[low + axis] > boxes[high + longest] - boxes[low + longest]) {
        longest = axis;
      }
    }
    if (to - from > LEAF_EDGES) {
      int middle = (from + to) >>> 1;
      partition(from, to - 1, middle, longest);
      build(2 * box, from, middle);
      build(2 * box + 1, middle, to);
    }
  }

  /** Hoare's selection: afterwards no edge before {@code middle} lies beyond one after it. */
  private void partition(int first, int last, int middle, int axis) {
    int left = first;
    int right = last;
    while (left < right) {
      double pivot = centre(middle, axis);
      int i = left;
      int j = right;
      while (i <= j) {
        while (centre(i, axis) < pivot) {
          i++;
        }
        while (centre(j, axis) > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      left = j < middle ? i : left;
      right = middle < i ? j : right;
    }
  }

  private double centre(int edge, int axis) {
    return ends[6 * edge + axis] + ends[6 * edge + 3 + axis];
  }

  private void swap(int a, int b) {
    for (int i = 0; i < 6; i++) {
      double held = ends[6 * a + i];
      ends[6 * a + i] = ends[6 * b + i];
      ends[6 * b + i] = held;
    }
  }

  /** The least of {@code known} and the squared distances to the edges of a box. */
  private double search(int box, int from, int to, double[] at, double known) {
    double best = known;
    if (to - from <= LEAF_EDGES) {
      for (int edge = from; edge < to; edge++) {
        best = Math.min(best, squaredToEdge(6 * edge, at));
      }
      return best;
    }
    int middle = (from + to) >>> 1;
    double left = squaredToBox(2 * box, at);
    double right = squaredToBox(2 * box + 1, at);
    boolean leftFirst = left <= right;
    if (leftFirst && left < best) {
      best = search(2 * box, from, middle, at, best);
    }
    if (right < best) {
      best = search(2 * box + 1, middle, to, at, best);
    }
    if (!leftFirst && left < best) {
      best = search(2 * box, from, middle, at, best);
    }
    return best;
  }

  private double squaredToBox(int box, double[] at) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double below = boxes[6 * box + axis] - at[axis];
      double above = at[axis] - boxes[6 * box + 3 + axis];
      double gap = below > 0 ? below : above > 0 ? above : 0;
      sum += gap * gap;
    }
    return sum;
  }

  private double squaredToEdge(int first, double[] at) {
    Point start = new Point(ends[first], ends[first + 1], ends[first + 2]);
    Point along = new Point(ends[first + 3], ends[first + 4], ends[first + 5]).minus(start);
    Point offset = new Point(at[0], at[1], at[2]).minus(start);
    double ahead = offset.dot(along);
    double share = ahead <= 0 ? 0 : Math.min(1, ahead / along.dot(along));
    Point gap = offset.minus(along.times(share));
    return gap.dot(gap);
  }
}
