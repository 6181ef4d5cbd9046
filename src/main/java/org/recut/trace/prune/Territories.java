package org.recut.trace.prune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

/**
 * Spans a graph with trees, so that cable can be judged by what comes before and beyond it. Each
 * node goes to the soma that reaches it along the most believable cable; a structure with no soma
 * is spanned from its most believable end.
 */
final class Territories {
  /** A length of cable that nothing speaks for counts as 1 / this times a certain one. */
  private static final float DOUBT = 0.05f;

  private final Graph graph;
  private final List<RootedTree> trees = new ArrayList<>();

  /** By node: its tree, and its number there. */
  private final int[] homes;

  private final int[] members;
  private final LongHeap links = new LongHeap();

  private Territories(Graph graph) {
    this.graph = graph;
    homes = new int[graph.size()];
    Arrays.fill(homes, Graph.NONE);
    members = homes.clone();
  }

  static List<RootedTree> of(Graph graph) {
    Territories territories = new Territories(graph);
    for (int soma = 0; soma < graph.somas(); soma++) {
      territories.plant(soma);
    }
    territories.grow();
    boolean[] seen = new boolean[graph.size()];
    for (int node = graph.somas(); node < graph.size(); node++) {
      if (territories.homes[node] == Graph.NONE && graph.degree(node) > 0) {
        territories.plant(territories.bestEnd(node, seen));
        territories.grow();
      }
    }
    return territories.trees;
  }

  private void plant(int root) {
    trees.add(new RootedTree(graph));
    enter(root, trees.size() - 1, Graph.NONE, 0);
  }

  private void enter(int node, int tree, int parent, float cost) {
    homes[node] = tree;
    members[node] = trees.get(tree).add(node, parent);
    for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
      int next = graph.target(link);
      if (homes[next] == Graph.NONE && !graph.isSoma(next)) {
        links.add(cost + (float) graph.length(link) / (DOUBT + graph.probability(next)), link);
      }
    }
  }

  private void grow() {
    while (!links.isEmpty()) {
      float cost = links.lowestFloatKey();
      int link = links.remove();
      int from = graph.target(link ^ 1);
      if (homes[graph.target(link)] == Graph.NONE) {
        enter(graph.target(link), homes[from], members[from], cost);
      }
    }
  }

  /** The tip of a structure whose branch has the most believable light; any node of a ring. */
  private int bestEnd(int first, boolean[] seen) {
    IntList waiting = new IntList();
    waiting.add(first);
    seen[first] = true;
    int best = first;
    double most = 0;
    while (!waiting.isEmpty()) {
      int node = waiting.removeLast();
      double light = graph.degree(node) == 1 ? light(node) : 0;
      best = light > most ? node : best;
      most = Math.max(most, light);
      for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
        if (!seen[graph.target(link)]) {
          seen[graph.target(link)] = true;
          waiting.add(graph.target(link));
        }
      }
    }
    return best;
  }

  private double light(int tip) {
    double light = 0;
    for (int link = graph.firstLink(tip); ; link = graph.onward(link)) {
      int node = graph.target(link);
      light += graph.length(link) * graph.probability(node) * graph.brightness(node);
      if (!graph.isPlain(node)) {
        return light;
      }
    }
  }
}
