package org.recut.trace.compact;

import java.util.HashSet;
import java.util.Set;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;

/** Tells an edge that closes a real loop from one that only doubles a way that is there. */
final class Detours {
  /** A loop counts if the way round is this many times the way across, plus a few grains. */
  private static final double DETOUR = 3;

  private static final double DETOUR_GRAINS = 6;

  private Detours() {}

  /** The longest way between two nodes that is no detour. */
  static double limit(Graph graph, int a, int b) {
    return DETOUR * graph.distance(a, b) + DETOUR_GRAINS * graph.grainUm();
  }

  /** Whether the graph has a way between two nodes that is no detour. */
  static boolean areNear(Graph graph, int a, int b) {
    return areWithin(graph, a, b, limit(graph, a, b));
  }

  /** Whether the graph has a way between two nodes that is at most so long. */
  static boolean areWithin(Graph graph, int a, int b, double limit) {
    Set<Integer> settled = new HashSet<>();
    LongHeap heap = new LongHeap();
    heap.add(0f, a);
    while (!heap.isEmpty() && heap.lowestFloatKey() <= limit) {
      float distance = heap.lowestFloatKey();
      int node = heap.remove();
      if (node == b) {
        return true;
      }
      if (settled.add(node)) {
        for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
          heap.add(distance + (float) graph.length(link), graph.target(link));
        }
      }
    }
    return false;
  }
}
