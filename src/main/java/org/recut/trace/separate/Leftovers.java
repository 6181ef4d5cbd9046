package org.recut.trace.separate;

import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;

/**
 * The nodes that no tree has taken: stretches inside junctions that nothing passed through. They
 * are grown onto the trees, the brightest way first, and trimming decides which of them stay.
 */
final class Leftovers {
  private Leftovers() {}

  /** Pairs of a node and the parent to hang it from, parents first. */
  static IntList grow(Graph graph, IntPredicate placed) {
    IntList links = spanningLinks(graph, placed);
    IntList pairs = new IntList();
    for (int i = 0; i < links.size(); i++) {
      pairs.add(graph.target(links.get(i)));
      pairs.add(graph.target(links.get(i) ^ 1));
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
