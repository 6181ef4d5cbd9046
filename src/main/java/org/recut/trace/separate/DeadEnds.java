package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.trace.prune.FaintTwigs;
import org.recut.trace.skeleton.Graph;

/**
 * Opening a loop leaves an arm that ends against another neurite. Pruning could not judge it, since
 * it had no tip then, and its last stretch is often just the contact itself: a bridge, or blur.
 * Such arms are cut back to where they have earned most, by the measure of {@link FaintTwigs}.
 */
final class DeadEnds {
  /** What a side branch must earn to stay, in grains of cable that earns 1. */
  private static final double LEAST_GRAINS = 8;

  private final Wiring wiring;
  private final Graph graph;
  private final FaintTwigs twigs;

  /** By arm: its nodes to keep; what it earns with all after it; the best of those after it. */
  private final int[] kept;

  private final double[] earnings;
  private final double[] onward;

  private DeadEnds(Wiring wiring, FaintTwigs twigs, int[] kept) {
    this.wiring = wiring;
    this.kept = kept;
    graph = wiring.junctions.graph;
    this.twigs = twigs;
    earnings = new double[kept.length];
    onward = new double[kept.length];
  }

  /** By arm, how many of its nodes to keep, counting from where it is entered. */
  static int[] keptNodes(Wiring wiring, FaintTwigs twigs) {
    int[] kept = new int[wiring.junctions.arms.size()];
    Arrays.setAll(kept, arm -> wiring.junctions.arms.get(arm).size());
    if (wiring.junctions.graph.isTraced()) {
      new DeadEnds(wiring, twigs, kept).cutBack();
    }
    return kept;
  }

  private void cutBack() {
    for (int i = wiring.order.size() - 1; i >= 0; i--) {
      int arm = wiring.order.get(i) >> 1;
      appraise(wiring.order.get(i));
      if (wiring.before[arm] != Graph.NONE) {
        onward[wiring.before[arm] >> 1] = Math.max(onward[wiring.before[arm] >> 1], earnings[arm]);
      }
    }
    for (int i = 0; i < wiring.order.size(); i++) {
      int arm = wiring.order.get(i) >> 1;
      int before = wiring.before[arm] >> 1;
      boolean first = wiring.before[arm] == Graph.NONE;
      boolean reached = first || kept[before] == wiring.junctions.arms.get(before).size();
      boolean continues = !first && earnings[arm] == onward[before];
      if (!reached || !continues && earnings[arm] < LEAST_GRAINS * graph.grainUm()) {
        kept[arm] = 0;
      }
    }
  }

  private void appraise(int end) {
    Branch branch = wiring.junctions.arm(end);
    int arm = end >> 1;
    int side = end & 1;
    // What leads to a tip has been through pruning already.
    if (graph.degree(branch.end(1 - side)) == 1 || onward[arm] == Double.POSITIVE_INFINITY) {
      earnings[arm] = Double.POSITIVE_INFINITY;
      return;
    }
    double clear = branch.length() - graph.radius(branch.end(1 - side));
    double earned = 0;
    kept[arm] = 0;
    for (int i = 1; i < branch.size(); i++) {
      double from = branch.distance(side, i - 1);
      earned +=
          from < graph.radius(branch.end(side))
              ? 0
              : twigs.rate(branch.node(side, i)) * (branch.distance(side, i) - from);
      if (earned > earnings[arm] && branch.distance(side, i) <= clear && i + 1 < branch.size()) {
        earnings[arm] = earned;
        kept[arm] = i + 1;
      }
    }
    if (onward[arm] > 0 && earned + onward[arm] > earnings[arm]) {
      earnings[arm] = earned + onward[arm];
      kept[arm] = branch.size();
    }
  }
}
