package org.recut.trace.compact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

/**
 * An improbable bridge is built only if it joins two pieces. A tile cannot tell that of pieces that
 * meet beyond its halo, so the same rule is applied again once the tiles are joined.
 */
final class WeakBridges {
  private final Graph graph;

  /** By node, another of its piece, or -1 for the one that stands for the piece. */
  private final IntColumn above;

  private WeakBridges(Graph graph, IntColumn above) {
    this.graph = graph;
    this.above = above;
  }

  /** Removes those that close a loop, keeping the more probable of two that do so together. */
  static void remove(Graph graph, Job job) {
    try (IntColumn above = IntColumn.filled(graph.size(), -1, job)) {
      new WeakBridges(graph, above).remove();
    }
  }

  private void remove() {
    IntList landings = new IntList();
    for (int link = 0; link < graph.linkCount(); link += 2) {
      int a = graph.target(link);
      int b = graph.target(link ^ 1);
      if (isWeak(a) == isWeak(b)) {
        unite(a, b);
      } else {
        landings.add(isWeak(b) ? link : link ^ 1);
      }
    }
    // By bridge, the links from it to what it joins.
    Map<Integer, IntList> bridges = new TreeMap<>();
    for (int link : landings.toArray()) {
      bridges.computeIfAbsent(piece(graph.target(link ^ 1)), none -> new IntList()).add(link);
    }
    List<IntList> likeliestFirst = new ArrayList<>(bridges.values());
    likeliestFirst.sort(
        Comparator.comparingInt(links -> -graph.odds(graph.target(links.get(0) ^ 1))));
    likeliestFirst.forEach(this::weigh);
  }

  private boolean isWeak(int node) {
    return graph.has(node, Skeleton.BRIDGED) && graph.probability(node) < Gaps.TO_CLOSE_LOOP;
  }

  private void weigh(IntList links) {
    boolean needed = links.size() < 2;
    for (int i = 0; i < links.size(); i++) {
      int end = graph.target(links.get(i));
      // A neurite that stops short of a soma is bridged to it on other grounds.
      needed |= unite(end, graph.target(links.get(0))) || graph.isSoma(end);
    }
    IntList left = new IntList();
    if (!needed) {
      left.add(graph.target(links.get(0) ^ 1));
    }
    while (!left.isEmpty()) {
      for (int node = left.removeLast(); graph.degree(node) > 0; graph.cut(graph.firstLink(node))) {
        if (isWeak(graph.target(graph.firstLink(node)))) {
          left.add(graph.target(graph.firstLink(node)));
        }
      }
    }
  }

  private int piece(int node) {
    int at = node;
    for (int up = above.get(at); up >= 0; up = above.get(at)) {
      int higher = above.get(up);
      if (higher >= 0) {
        above.set(at, higher);
      }
      at = higher >= 0 ? higher : up;
    }
    return at;
  }

  private boolean unite(int a, int b) {
    int first = piece(a);
    int second = piece(b);
    if (first != second) {
      above.set(Math.max(first, second), Math.min(first, second));
    }
    return first != second;
  }
}
