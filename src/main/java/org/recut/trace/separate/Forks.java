package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Point;

/** Merges forks into {@link Junctions}, and so sorts branches into arms and those inside one. */
final class Forks {
  /** Forks this close together are one junction. */
  private static final double SHORT_GRAINS = 10;

  private static final double WIDEST_GRAINS = 24;

  /** A stretch up to this long is shared if neurites run into it at a sharp angle at both ends. */
  private static final double SHARED_GRAINS = 60;

  private static final double SHARED_COSINE = 0.5;

  private final Graph graph;
  private final Branches branches;

  /** By side of a branch, 2 b + side: the number of its node among the somas and all such nodes. */
  private final int[] knots;

  private final int knotCount;
  private final UnionFind merged;
  private final IntList arms = new IntList();
  private final IntList inner = new IntList();

  Forks(Graph graph, Branches branches, Job job) {
    this.graph = graph;
    this.branches = branches;
    knots = new int[2 * branches.count()];
    knotCount = numberKnots(job);
    merged = new UnionFind(knotCount);
    long[] shortestFirst = new long[branches.count()];
    boolean[] free = new boolean[branches.count()];
    boolean[] shared = new boolean[branches.count()];
    job.forEach(
        branches.count(),
        256,
        () -> branches,
        (all, i) -> {
          Branch branch = all.get(i);
          shortestFirst[i] = (long) Float.floatToRawIntBits((float) branch.length()) << 32 | i;
          free[i] = isFork(branch.end(0)) && isFork(branch.end(1));
          shared[i] = free[i] && isWithin(branch.length(), SHARED_GRAINS) && isShared(branch);
        });
    Arrays.sort(shortestFirst);
    float[] extents = new float[knotCount];
    for (long entry : shortestFirst) {
      int i = (int) entry;
      double length = Float.intBitsToFloat((int) (entry >> 32));
      (free[i] && merge(i, length, shared[i], extents) ? inner : arms).add(i);
    }
  }

  private int numberKnots(Job job) {
    int count = graph.somas();
    try (IntColumn numbers = IntColumn.filled(graph.size(), Graph.NONE, job)) {
      for (int side = 0; side < knots.length; side++) {
        int node = branches.get(side >> 1).end(side & 1);
        if (numbers.get(node) == Graph.NONE) {
          numbers.set(node, graph.isSoma(node) ? node : count++);
        }
        knots[side] = numbers.get(node);
      }
    }
    return count;
  }

  /** Takes a branch between two forks into their junction, if it belongs there. */
  private boolean merge(int branch, double length, boolean shared, float[] extents) {
    int a = merged.find(knots[2 * branch]);
    int b = merged.find(knots[2 * branch + 1]);
    double extent = a == b ? extents[a] : extents[a] + extents[b] + length;
    boolean close = isWithin(length, SHORT_GRAINS) && isWithin(extent, WIDEST_GRAINS);
    if (close || a != b && isWithin(extent, SHARED_GRAINS) && shared) {
      merged.union(a, b);
      extents[merged.find(a)] = (float) extent;
      return true;
    }
    return false;
  }

  private boolean isWithin(double um, double grains) {
    return um <= grains * graph.grainUm();
  }

  private boolean isFork(int node) {
    return !graph.isSoma(node) && graph.degree(node) > 1;
  }

  /** Whether, at each end, two other branches lead on away from this one. */
  private boolean isShared(Branch branch) {
    double span = Junctions.SPAN_GRAINS * graph.grainUm();
    for (int side = 0; side < 2; side++) {
      int fork = branch.end(side);
      Point away = graph.position(fork).minus(branch.point(side, span)).unit();
      int onward = 0;
      for (int link = graph.firstLink(fork); link != Graph.NONE; link = graph.nextLink(link)) {
        int at = link;
        while (graph.isPlain(graph.target(at))
            && graph.distance(fork, graph.target(at)) < span
            && graph.target(at) != fork) {
          at = graph.onward(at);
        }
        Point heading = graph.position(graph.target(at)).minus(graph.position(fork)).unit();
        onward += heading.dot(away) > SHARED_COSINE ? 1 : 0;
      }
      if (onward < 2) {
        return false;
      }
    }
    return true;
  }

  /** The branches that are in no junction, the shortest first. */
  int[] arms() {
    return arms.toArray();
  }

  /**
   * Numbers the junctions, the somas first, and returns how many there are.
   *
   * @param ofEnd gets the junction of each end of the {@link #arms}
   * @param ofNode gets that of each node which is part of one
   */
  int number(int[] ofEnd, IntColumn ofNode, Job job) {
    int[] numbers = new int[knotCount];
    Arrays.setAll(numbers, knot -> graph.isSoma(knot) ? knot : Graph.NONE);
    int count = graph.somas();
    for (int i = 0; i < ofEnd.length + inner.size(); i++) {
      int side =
          i < ofEnd.length ? 2 * arms.get(i >> 1) + (i & 1) : 2 * inner.get(i - ofEnd.length);
      int root = merged.find(knots[side]);
      numbers[root] = numbers[root] == Graph.NONE ? count++ : numbers[root];
    }
    Arrays.setAll(numbers, knot -> numbers[merged.find(knot)]);
    Arrays.setAll(ofEnd, end -> numbers[knots[2 * arms.get(end >> 1) + (end & 1)]]);
    for (int soma = 0; soma < graph.somas(); soma++) {
      ofNode.set(soma, soma);
    }
    // Where branches meet, their threads write the same number.
    job.forRanges(
        knots.length,
        (from, to) -> {
          for (int side = from; side < to; side++) {
            ofNode.set(branches.get(side >> 1).end(side & 1), numbers[knots[side]]);
          }
        });
    job.forEach(
        inner.size(),
        256,
        () -> inner,
        (all, i) -> {
          Branch branch = branches.get(all.get(i));
          for (int at = 1; at < branch.size() - 1; at++) {
            ofNode.set(branch.node(0, at), numbers[knots[2 * all.get(i)]]);
          }
        });
    return count;
  }
}
