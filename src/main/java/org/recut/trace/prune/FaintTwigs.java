package org.recut.trace.prune;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.base.Ranks;
import org.recut.base.UnionFind;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

/**
 * Cuts off the subtrees that do not pay for themselves. Cable earns where it is bright, for its own
 * structure, and costs where it is faint or only bridged. So a faint neck stays if a bouton hangs
 * from it, while glow, and chains of flecks that bridging has strung together, go.
 */
public final class FaintTwigs {
  /** Cable breaks even at this share of its structure's typical brightness. */
  private static final double BREAK_EVEN = 0.15;

  /** What a bridge costs, where cable of twice that brightness earns 1. */
  private static final double BRIDGE_COST = 1.5;

  /** However bright, cable earns no more than this. */
  private static final double MOST_GAIN = 2;

  /** What cable costs where it may be the blur of something brighter. */
  private static final double SHADE_COST = 0.3;

  private static final double FORK_COST = 2;

  private final Graph graph;
  private final float[] typical;

  public FaintTwigs(Graph graph) {
    this.graph = graph;
    typical = typicalBrightness(graph);
  }

  /** What a micrometre of cable at a node earns. */
  public double rate(int node) {
    if (graph.has(node, Skeleton.BRIDGED)) {
      return -BRIDGE_COST;
    }
    return graph.has(node, Skeleton.OUTSHONE)
        ? -SHADE_COST
        : Math.min(MOST_GAIN, graph.brightness(node) / typical[node] / BREAK_EVEN - 1);
  }

  /** A side branch must also earn what so much quite bright cable does. */
  void cut(double minBranchUm) {
    int[] degrees = new int[graph.size()];
    Arrays.setAll(degrees, graph::degree);
    double[] earned = new double[graph.size()];
    IntList tips = new IntList();
    for (int node = graph.somas(); node < graph.size(); node++) {
      if (degrees[node] == 1) {
        tips.add(node);
      }
    }
    // Tips are peeled in rounds, so that a structure with no soma shrinks toward its middle.
    for (int i = 0; i < tips.size(); i++) {
      int node = tips.get(i);
      int link = graph.firstLink(node);
      degrees[node] = 0;
      while (link != Graph.NONE && degrees[graph.target(link)] == 0) {
        link = graph.nextLink(link);
      }
      if (link == Graph.NONE) {
        continue;
      }
      int next = graph.target(link);
      earned[node] += rate(node) * Math.min(graph.length(link), 4 * graph.grainUm());
      if (earned[node] < (graph.degree(next) > 2 ? FORK_COST * minBranchUm : 0)) {
        graph.cut(link);
      } else {
        earned[next] += earned[node];
      }
      if (!graph.isSoma(next) && --degrees[next] == 1) {
        tips.add(next);
      }
    }
  }

  /** By node: the upper quartile of the brightness in its connected structure. */
  private static float[] typicalBrightness(Graph graph) {
    UnionFind structures = new UnionFind(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
        structures.union(node, graph.target(link));
      }
    }
    // Sorted by structure: each one's end becomes its start as it is filled.
    int[] bounds = new int[graph.size() + 1];
    for (int node = 0; node < graph.size(); node++) {
      bounds[structures.find(node)]++;
    }
    for (int root = 0; root < graph.size(); root++) {
      bounds[root + 1] += bounds[root];
    }
    float[] sorted = new float[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      sorted[--bounds[structures.find(node)]] = graph.brightness(node);
    }
    float[] typical = new float[graph.size()];
    for (int root = 0; root < graph.size(); root++) {
      int count = bounds[root + 1] - bounds[root];
      if (count > 0) {
        typical[root] =
            Ranks.select(sorted, bounds[root], bounds[root + 1], bounds[root] + count * 3 / 4);
      }
    }
    for (int node = 0; node < typical.length; node++) {
      typical[node] = typical[structures.find(node)];
    }
    return typical;
  }
}
