package org.recut.trace.separate;

import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Smooths the voxel staircase out of a tree, and drops the nodes that then say nothing. */
final class Polish {
  private static final int PASSES = 2;

  /** A node is dropped if the tree then passes within this many grains of it, at its radius. */
  private static final double TOLERANCE_GRAINS = 0.15;

  private static final double LONGEST_EDGE_GRAINS = 8;

  private final Forest tree;
  private final double grainUm;
  private final int[] children;

  /** By node: a child of it. */
  private final int[] next;

  /** x, y, z and radius of each node in turn. */
  private double[] spheres;

  private Polish(Forest tree, double grainUm) {
    this.tree = tree;
    this.grainUm = grainUm;
    children = tree.childCounts();
    next = new int[tree.size()];
    spheres = new double[4 * tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      if (tree.parent(node) != Forest.NONE) {
        next[tree.parent(node)] = node;
      }
      spheres[4 * node] = tree.x(node);
      spheres[4 * node + 1] = tree.y(node);
      spheres[4 * node + 2] = tree.z(node);
      spheres[4 * node + 3] = tree.radius(node);
    }
  }

  static Forest of(Forest tree, double grainUm) {
    Polish polish = new Polish(tree, grainUm);
    for (int pass = 0; pass < PASSES; pass++) {
      polish.smooth();
    }
    return polish.thin();
  }

  /** Roots, forks, tips and the first node after a soma stay where they are. */
  private boolean isPlain(int node) {
    int parent = tree.parent(node);
    return parent != Forest.NONE && children[node] == 1 && tree.type(parent) != Forest.SOMA;
  }

  private void smooth() {
    double[] smoothed = spheres.clone();
    for (int node = 0; node < tree.size(); node++) {
      for (int k = 0; k < 4 && isPlain(node); k++) {
        smoothed[4 * node + k] =
            spheres[4 * node + k] / 2
                + (spheres[4 * tree.parent(node) + k] + spheres[4 * next[node] + k]) / 4;
      }
    }
    spheres = smoothed;
  }

  private Forest thin() {
    Forest.Builder thinned = new Forest.Builder();
    // By node: the nearest kept node at or above it, and a kept node's new number.
    int[] anchors = new int[tree.size()];
    int[] numbers = new int[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      int parent = tree.parent(node);
      if (isPlain(node) && spans(anchors[parent], next[node])) {
        anchors[node] = anchors[parent];
      } else {
        anchors[node] = node;
        numbers[node] =
            thinned.add(
                tree.type(node),
                position(node),
                spheres[4 * node + 3],
                parent == Forest.NONE ? Forest.NONE : numbers[anchors[parent]]);
      }
    }
    return thinned.build();
  }

  /** Whether one edge can stand for all the nodes between two. */
  private boolean spans(int from, int to) {
    Point start = position(from);
    Point edge = position(to).minus(start);
    double length = edge.length();
    if (length > LONGEST_EDGE_GRAINS * grainUm || length == 0) {
      return false;
    }
    for (int node = tree.parent(to); node != from; node = tree.parent(node)) {
      double share =
          Math.max(0, Math.min(1, position(node).minus(start).dot(edge) / (length * length)));
      double radius = spheres[4 * from + 3] + share * (spheres[4 * to + 3] - spheres[4 * from + 3]);
      double off =
          Math.max(
              position(node).distance(start.plus(edge.times(share))),
              Math.abs(radius - spheres[4 * node + 3]));
      if (off > TOLERANCE_GRAINS * grainUm) {
        return false;
      }
    }
    return true;
  }

  private Point position(int node) {
    return new Point(spheres[4 * node], spheres[4 * node + 1], spheres[4 * node + 2]);
  }
}
