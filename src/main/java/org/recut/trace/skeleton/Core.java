package org.recut.trace.skeleton;

import org.recut.base.IntColumn;
import org.recut.base.Job;

/**
 * What is left of a graph when tips are peeled off again and again: the somas, and the nodes on a
 * loop, between two somas, or on the way from a soma to either.
 */
public final class Core implements AutoCloseable {
  private final Graph graph;

  /** By node: how many of its neighbours have been peeled off. */
  private final IntColumn peeled;

  public Core(Graph graph, Job job) {
    this.graph = graph;
    peeled = IntColumn.filled(graph.size(), 0, job);
    for (int tip = graph.somas(); tip < graph.size(); tip++) {
      int node = graph.degree(tip) == 1 ? tip : Graph.NONE;
      while (node != Graph.NONE) {
        node = peel(node);
      }
    }
  }

  /** Returns the neighbour that becomes a tip by this, or NONE. */
  private int peel(int tip) {
    for (int link = graph.firstLink(tip); link != Graph.NONE; link = graph.nextLink(link)) {
      int next = graph.target(link);
      if (has(next)) {
        peeled.set(next, peeled.get(next) + 1);
        return has(next) ? Graph.NONE : next;
      }
    }
    return Graph.NONE;
  }

  public boolean has(int node) {
    return graph.isSoma(node) || graph.degree(node) - peeled.get(node) > 1;
  }

  @Override
  public void close() {
    peeled.close();
  }
}
