package org.recut.trace.prune;

import java.util.function.IntToDoubleFunction;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

/** The part of a tree that pays best, where each member earns or costs something. */
final class BestSubtree {
  private BestSubtree() {}

  /** What each member's own cable earns, in grains: its probability less the break-even one. */
  static IntToDoubleFunction worth(RootedTree tree, float[] probabilities, double breakEven) {
    Graph graph = tree.graph();
    // The way out of a soma is no cable.
    return member ->
        (graph.isSoma(tree.node(tree.parent(member))) ? 1 : tree.step(member) / graph.grainUm())
            * (probabilities[member] - breakEven);
  }

  /** By member: what it earns together with all below it that is worth keeping. */
  static double[] earnings(RootedTree tree, IntToDoubleFunction own) {
    double[] earned = new double[tree.size()];
    for (int member = tree.size() - 1; member > 0; member--) {
      earned[member] += own.applyAsDouble(member);
      earned[tree.parent(member)] += Math.max(0, earned[member]);
    }
    return earned;
  }

  /** The members of the best part. It starts at the soma; without one, wherever it pays best. */
  static boolean[] of(RootedTree tree, IntToDoubleFunction own) {
    double[] earned = earnings(tree, own);
    int top = 0;
    for (int member = 1; member < earned.length && !tree.graph().isSoma(tree.node(0)); member++) {
      top = earned[member] > earned[top] ? member : top;
    }
    boolean[] kept = new boolean[earned.length];
    kept[top] = true;
    for (int member = top + 1; member < earned.length; member++) {
      kept[member] = kept[tree.parent(member)] && earned[member] >= 0;
    }
    return kept;
  }
}
