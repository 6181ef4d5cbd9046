package org.recut.trace.prune;

import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

/**
 * Spans a graph with trees, so that cable can be judged by what comes before and beyond it. Each
 * node goes to the soma that reaches it along the most believable cable; a structure with no soma
 * is spanned from its most believable end. Only whose each node is gets decided for the whole
 * graph. A tree is grown when it is asked for, and reads nothing beyond its border.
 */
final class Territories implements AutoCloseable {
  /** A length of cable that nothing speaks for counts as 1 / this times a certain one. */
  private static final float DOUBT = 0.05f;

  private final Graph graph;

  /** By territory, its root. The somas come first. */
  private final IntList roots = new IntList();

  /** By node: its territory, and its number in that territory's tree once that has been grown. */
  private final IntColumn homes;

  private final IntColumn members;

  Territories(Graph graph, Job job) {
    this.graph = graph;
    homes = IntColumn.filled(graph.size(), Graph.NONE, job);
    try (FloatColumn costs = FloatColumn.filled(graph.size(), Float.POSITIVE_INFINITY, job)) {
      shareOut(costs);
    }
    for (int node = graph.somas(); node < graph.size(); node++) {
      if (home(node) == Graph.NONE && graph.degree(node) > 0) {
        roots.add(claimStructure(node));
      }
    }
    members = IntColumn.filled(graph.size(), 0, job);
  }

  int count() {
    return roots.size();
  }

  /** The territory of a node; NONE if it is no soma and has no edge. */
  int home(int node) {
    return homes.get(node);
  }

  /** Dijkstra's search from all somas. Only forks wait in its heap, which keeps that small. */
  private void shareOut(FloatColumn costs) {
    for (int soma = 0; soma < graph.somas(); soma++) {
      roots.add(soma);
      homes.set(soma, soma);
    }
    LongHeap arrivals = new LongHeap();
    for (int soma = 0; soma < graph.somas(); soma++) {
      leave(soma, 0, costs, arrivals);
    }
    while (!arrivals.isEmpty()) {
      float cost = arrivals.lowestFloatKey();
      int link = arrivals.remove();
      if (home(graph.target(link)) == Graph.NONE) {
        homes.set(graph.target(link), home(graph.target(link ^ 1)));
        leave(graph.target(link), cost, costs, arrivals);
      }
    }
  }

  /** Takes each branch of a fork as far as no way from its other end is cheaper. */
  private void leave(int fork, float soFar, FloatColumn costs, LongHeap arrivals) {
    int home = home(fork);
    for (int first = graph.firstLink(fork); first != Graph.NONE; first = graph.nextLink(first)) {
      int link = first;
      float cost = soFar + cost(link);
      while (graph.isPlain(graph.target(link)) && isCheapest(link, cost, costs)) {
        homes.set(graph.target(link), home);
        costs.set(graph.target(link), cost);
        link = graph.onward(link);
        cost += cost(link);
      }
      if (!graph.isPlain(graph.target(link)) && home(graph.target(link)) == Graph.NONE) {
        arrivals.add(cost, link);
      }
    }
  }

  /** Of two equal ways the lower link wins, as in the heap. */
  private boolean isCheapest(int link, float cost, FloatColumn costs) {
    float other = costs.get(graph.target(link));
    return cost < other || cost == other && link < (graph.onward(link) ^ 1);
  }

  private float cost(int link) {
    return (float) graph.length(link) / (DOUBT + graph.probability(graph.target(link)));
  }

  /**
   * Makes a structure the next territory. Returns the tip whose branch has the most believable
   * light, or any node of a ring.
   */
  private int claimStructure(int first) {
    IntList waiting = new IntList();
    waiting.add(first);
    homes.set(first, count());
    int best = first;
    double most = 0;
    while (!waiting.isEmpty()) {
      int node = waiting.removeLast();
      double light = graph.degree(node) == 1 ? light(node) : 0;
      best = light > most ? node : best;
      most = Math.max(most, light);
      for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
        if (home(graph.target(link)) == Graph.NONE) {
          homes.set(graph.target(link), count());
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

  /** The tree of one territory. Threads may grow different ones at the same time. */
  RootedTree tree(int territory) {
    RootedTree tree = new RootedTree(graph);
    LongHeap links = new LongHeap();
    enter(tree, roots.get(territory), Graph.NONE, 0, links);
    while (!links.isEmpty()) {
      float cost = links.lowestFloatKey();
      int link = links.remove();
      if (!isIn(tree, graph.target(link))) {
        enter(tree, graph.target(link), members.get(graph.target(link ^ 1)), cost, links);
      }
    }
    return tree;
  }

  private void enter(RootedTree tree, int node, int parent, float cost, LongHeap links) {
    members.set(node, tree.add(node, parent));
    for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
      int next = graph.target(link);
      if (home(next) == home(node) && !isIn(tree, next)) {
        links.add(cost + cost(link), link);
      }
    }
  }

  /** A number that an earlier growth has left counts only once the tree bears it out. */
  private boolean isIn(RootedTree tree, int node) {
    int member = members.get(node);
    return member < tree.size() && tree.node(member) == node;
  }

  @Override
  public void close() {
    homes.close();
    members.close();
  }
}
