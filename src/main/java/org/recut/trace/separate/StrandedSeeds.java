package org.recut.trace.separate;

import org.recut.base.IntList;
import org.recut.base.UnionFind;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.PointIndex;

/**
 * A seed says that there is a cell, so it must not come to nothing because it lay on a speck, or
 * because the first stretch of its neurite was too faint. Such a seed is joined to the nearest
 * cable.
 */
final class StrandedSeeds {
  /** A person's seed has this probability, and so has a soma that leaves no doubt. */
  private static final float CERTAIN = 0.999f;

  /** A structure of fewer nodes is debris. */
  private static final int LEAST_NODES = 25;

  private static final double REACH_GRAINS = 16;

  private StrandedSeeds() {}

  static boolean isCertain(Graph graph, int soma) {
    return graph.probability(soma) >= CERTAIN;
  }

  /** Joins each to a structure that has no soma, in place of its debris. */
  static void join(Graph graph) {
    UnionFind structures = new UnionFind(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
        structures.union(node, graph.target(link));
      }
    }
    int[] sizes = new int[graph.size()];
    boolean[] owned = new boolean[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      sizes[structures.find(node)]++;
      owned[structures.find(node)] |= graph.isSoma(node);
    }
    IntList stranded = new IntList();
    for (int soma = 0; soma < graph.somas(); soma++) {
      if (isCertain(graph, soma) && sizes[structures.find(soma)] < LEAST_NODES) {
        stranded.add(soma);
      }
    }
    IntList free = new IntList();
    for (int node = graph.somas(); node < graph.size() && !stranded.isEmpty(); node++) {
      if (!owned[structures.find(node)] && sizes[structures.find(node)] >= LEAST_NODES) {
        free.add(node);
      }
    }
    PointIndex index = new PointIndex(free.size(), REACH_GRAINS * graph.grainUm());
    for (int i = 0; i < free.size(); i++) {
      index.add(graph.position(free.get(i)));
    }
    for (int i = 0; i < stranded.size(); i++) {
      int seed = stranded.get(i);
      int nearest = index.nearest(graph.position(seed));
      if (nearest != PointIndex.NONE) {
        while (graph.degree(seed) > 0) {
          graph.cut(graph.firstLink(seed));
        }
        graph.join(seed, free.get(nearest));
      }
    }
  }
}
