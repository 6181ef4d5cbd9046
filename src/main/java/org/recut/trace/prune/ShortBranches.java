package org.recut.trace.prune;

import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;

/**
 * Removes the terminal branches that are shorter than the user wants. The shortest goes first, so
 * that of two stubs at an end the longer stays, as the end of its parent.
 */
final class ShortBranches {
  private ShortBranches() {}

  static void remove(Graph graph, double minBranchUm) {
    IntList links = new IntList();
    LongHeap tips = new LongHeap();
    for (int node = graph.somas(); node < graph.size() && minBranchUm > 0; node++) {
      float length = graph.degree(node) == 1 ? length(graph, node, links) : Float.POSITIVE_INFINITY;
      if (length < minBranchUm) {
        tips.add(length, node);
      }
    }
    while (!tips.isEmpty() && tips.lowestFloatKey() < minBranchUm) {
      float listed = tips.lowestFloatKey();
      int tip = tips.remove();
      if (graph.degree(tip) != 1) {
        continue;
      }
      float length = length(graph, tip, links);
      if (length > listed) {
        tips.add(length, tip);
      } else {
        for (int i = 0; i < links.size(); i++) {
          graph.cut(links.get(i));
        }
      }
    }
  }

  /** The length of a tip's branch outside the body that it joins. Lists the branch's links. */
  private static float length(Graph graph, int tip, IntList links) {
    links.clear();
    int link = graph.firstLink(tip);
    double length = graph.length(link);
    for (links.add(link); graph.isPlain(graph.target(link)); links.add(link)) {
      link = graph.onward(link);
      length += graph.length(link);
    }
    return (float) Math.max(0, length - graph.radius(graph.target(link)));
  }
}
