package org.recut.trace.separate;

import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.prune.FaintTwigs;
import org.recut.trace.skeleton.Graph;

/**
 * The nodes that no tree has taken: stretches inside junctions that nothing passed through, and
 * arms whose way in was cut back. They are grown onto the trees, the brightest way first, and stay
 * where they earn enough. Of a skeleton from another program, all stay.
 */
final class Leftovers {
  /** More than a dead end needs, as much of such cable lies within the neurites beside it. */
  private static final double LEAST_GRAINS = 10;

  private Leftovers() {}

  /** Pairs of a node and the parent to hang it from, parents first. */
  static IntList grow(Graph graph, FaintTwigs twigs, IntPredicate placed) {
    IntList links = spanningLinks(graph, placed);
    double[] earned = new double[graph.size()];
    for (int i = links.size() - 1; i >= 0; i--) {
      int node = graph.target(links.get(i));
      int parent = graph.target(links.get(i) ^ 1);
      double length = graph.length(links.get(i)) - (placed.test(parent) ? graph.radius(parent) : 0);
      earned[node] += twigs.rate(node) * Math.max(0, length);
      earned[parent] = Math.max(earned[parent], earned[node]);
    }
    boolean[] kept = new boolean[graph.size()];
    IntList pairs = new IntList();
    for (int i = 0; i < links.size(); i++) {
      int node = graph.target(links.get(i));
      int parent = graph.target(links.get(i) ^ 1);
      boolean worth = earned[node] >= LEAST_GRAINS * graph.grainUm();
      boolean continues = kept[parent] && earned[node] > 0 && graph.isPlain(parent);
      if (!graph.isTraced() || continues || worth && (kept[parent] || placed.test(parent))) {
        kept[node] = true;
        pairs.add(node);
        pairs.add(parent);
      }
    }
    return pairs;
  }

  private static IntList spanningLinks(Graph graph, IntPredicate placed) {
    boolean[] reached = new boolean[graph.size()];
    LongHeap heap = new LongHeap();
    for (int node = 0; node < graph.size(); node++) {
      reached[node] = placed.test(node);
    }
    for (int node = 0; node < graph.size(); node++) {
      if (reached[node]) {
        offer(graph, node, reached, heap);
      }
    }
    IntList links = new IntList();
    while (!heap.isEmpty()) {
      int link = heap.remove();
      if (!reached[graph.target(link)]) {
        reached[graph.target(link)] = true;
        links.add(link);
        offer(graph, graph.target(link), reached, heap);
      }
    }
    return links;
  }

  private static void offer(Graph graph, int node, boolean[] reached, LongHeap heap) {
    for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
      if (!reached[graph.target(link)]) {
        heap.add(1 / graph.brightness(graph.target(link)), link);
      }
    }
  }
}
