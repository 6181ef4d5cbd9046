package org.recut.trace.prune;

import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

/**
 * The paper's TP stage: removes terminal branches that barely leave what they grow from. The least
 * goes first, so that of two stubs at an end the longer stays, as the end of its parent.
 */
public final class Prune {
  /** The shortest terminal branch that is kept unless the user says otherwise. */
  public static final double DEFAULT_MIN_BRANCH_UM = 2;

  /** Lobes and glare reach out of a soma by up to this share of its radius. */
  private static final double SOMA_FRINGE = 0.5;

  /** A branch counts in full if it has this share of the brightness at its fork. */
  private static final double FULL_BRIGHTNESS = 0.4;

  private final Graph graph;
  private final IntList links = new IntList();

  private Prune(Graph graph) {
    this.graph = graph;
  }

  /** The skeleton without terminal branches shorter than a length, and without such fragments. */
  public static Skeleton run(Skeleton skeleton, double minBranchUm) {
    Prune prune = new Prune(Graph.of(skeleton));
    prune.removeBelow(minBranchUm);
    new FaintTwigs(prune.graph).cut(minBranchUm);
    prune.removeBelow(minBranchUm);
    return prune.graph.toSkeleton();
  }

  private void removeBelow(double minBranchUm) {
    LongHeap tips = new LongHeap();
    for (int node = graph.somas(); node < graph.size(); node++) {
      if (graph.degree(node) == 1) {
        tips.add(worth(node), node);
      }
    }
    while (!tips.isEmpty() && tips.lowestFloatKey() < minBranchUm) {
      float listed = tips.lowestFloatKey();
      int tip = tips.remove();
      if (graph.degree(tip) != 1) {
        continue;
      }
      float worth = worth(tip);
      if (worth > listed) {
        tips.add(worth, tip);
      } else {
        for (int i = 0; i < links.size(); i++) {
          graph.cut(links.get(i));
        }
      }
    }
  }

  /**
   * The length of a tip's branch outside the body that it joins, less where it is much fainter than
   * that. Leaves the branch's links in a field.
   */
  private float worth(int tip) {
    links.clear();
    int link = graph.firstLink(tip);
    for (links.add(link); graph.isPlain(graph.target(link)); links.add(link)) {
      link = graph.onward(link);
    }
    int base = graph.target(link);
    double length = 0;
    double light = 0;

    for (int i = 0; i < links.size(); i++) {
      int node = graph.target(links.get(i) ^ 1);
      double step = graph.length(links.get(i));
      if (!graph.isSoma(base) || i + 1 < links.size()) {
        length += step;
        light += step * graph.brightness(node);
      }
    }
    double inside = graph.radius(base) * (graph.isSoma(base) ? SOMA_FRINGE : 1);
    double share = light / Math.max(length, 1e-6) / graph.brightness(base) / FULL_BRIGHTNESS;
    double full = graph.isSoma(base) ? 1 : Math.min(1, share);
    return (float) Math.max(0, (length - inside) * full);
  }
}
