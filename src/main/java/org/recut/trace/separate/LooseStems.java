package org.recut.trace.separate;

import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.SomaLattice;
import org.recut.tree.Point;

/**
 * A soma's glare often hides the first stretch of a neurite, and with it a whole arbor's only link
 * to its cell. So each tip that stops just short of a soma is joined to it, for the judges to weigh
 * like any other stem. The link of one that they refuse is in no tree.
 */
public final class LooseStems {
  /** The widest gap: this many grains, and this share of the soma's radius. */
  private static final double GAP_GRAINS = 6;

  private static final double GAP_SHARE = 0.6;

  /** So far from its tip, the neurite must be farther from the soma than there. */
  private static final double LOOK_GRAINS = 10;

  private LooseStems() {}

  /** Adds these links to a graph that was traced from an image, and returns it. */
  public static Graph joinedIn(Graph graph, Job job) {
    if (!graph.isTraced()) {
      return graph;
    }
    SomaLattice lattice = new SomaLattice(graph, 1 + GAP_SHARE, GAP_GRAINS * graph.grainUm());
    IntList links =
        job.gather(
            graph.size(),
            (tip, into) -> {
              boolean loose = graph.degree(tip) == 1 && !graph.isSoma(tip);
              int soma = loose ? nearest(graph, lattice.around(tip), tip) : Graph.NONE;
              if (soma != Graph.NONE && leadsAway(graph, tip, soma)) {
                into.add(soma);
                into.add(tip);
              }
            });
    for (int i = 0; i < links.size(); i += 2) {
      graph.join(links.get(i), links.get(i + 1));
    }
    StrandedSeeds.join(graph, job);
    return graph;
  }

  private static int nearest(Graph graph, IntList somas, int tip) {
    int nearest = Graph.NONE;
    double least = GAP_GRAINS * graph.grainUm();
    for (int i = 0; i < somas.size(); i++) {
      double gap = graph.distance(somas.get(i), tip) - (1 + GAP_SHARE) * graph.radius(somas.get(i));
      if (gap < least) {
        least = gap;
        nearest = somas.get(i);
      }
    }
    return nearest;
  }

  private static boolean leadsAway(Graph graph, int tip, int soma) {
    int link = graph.firstLink(tip);
    while (graph.isPlain(graph.target(link))
        && graph.distance(tip, graph.target(link)) < LOOK_GRAINS * graph.grainUm()) {
      link = graph.onward(link);
    }
    Point centre = graph.position(soma);
    return graph.position(graph.target(link)).distance(centre)
        > graph.position(tip).distance(centre);
  }
}
