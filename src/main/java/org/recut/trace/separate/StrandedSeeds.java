package org.recut.trace.separate;

import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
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
  static void join(Graph graph, Job job) {
    IntList stranded =
        job.gather(
            graph.somas(),
            (soma, into) -> {
              if (isCertain(graph, soma) && isDebris(graph, soma)) {
                into.add(soma);
              }
            });
    if (stranded.isEmpty()) {
      return;
    }
    IntList free = freeNear(stranded, graph, job);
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

  /** Whether a node's structure is that small. */
  private static boolean isDebris(Graph graph, int node) {
    IntList met = new IntList();
    met.add(node);
    for (int i = 0; i < met.size() && met.size() < LEAST_NODES; i++) {
      for (int link = graph.firstLink(met.get(i));
          link != Graph.NONE;
          link = graph.nextLink(link)) {
        if (met.indexOf(graph.target(link)) < 0) {
          met.add(graph.target(link));
        }
      }
    }
    return met.size() < LEAST_NODES;
  }

  /** The nodes within reach of some seeds whose structure has no soma and is no debris. */
  private static IntList freeNear(IntList seeds, Graph graph, Job job) {
    PointIndex index = new PointIndex(seeds.size(), REACH_GRAINS * graph.grainUm());
    for (int i = 0; i < seeds.size(); i++) {
      index.add(graph.position(seeds.get(i)));
    }
    try (IntColumn owned = owned(graph, job)) {
      return job.gather(
          graph.size(),
          (node, into) -> {
            if (owned.get(node) == 0
                && index.nearest(graph.position(node)) != PointIndex.NONE
                && !isDebris(graph, node)) {
              into.add(node);
            }
          });
    }
  }

  /** By node: 1 if its structure has a soma. */
  private static IntColumn owned(Graph graph, Job job) {
    IntColumn owned = IntColumn.filled(graph.size(), 0, job);
    IntList waiting = new IntList();
    for (int soma = 0; soma < graph.somas(); soma++) {
      owned.set(soma, 1);
      waiting.add(soma);
    }
    while (!waiting.isEmpty()) {
      int node = waiting.removeLast();
      for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
        if (owned.get(graph.target(link)) == 0) {
          owned.set(graph.target(link), 1);
          waiting.add(graph.target(link));
        }
      }
    }
    return owned;
  }
}
