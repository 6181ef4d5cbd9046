package org.recut.trace.prune;

import org.recut.learn.Odds;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;

/**
 * The last word on a finished tree's cable. Only now is it known which cell a twig belongs to, so
 * only now is its brightness held against that cell's: a dim cell is not judged by a bright one.
 */
public final class Trim {
  /** Keeping cable that is more probable than this brings a tree closer to the truth. */
  private static final double BREAK_EVEN = 0.45;

  /** A bridge is worth only what it leads to, which separation may have given to another. */
  private static final float MOST_BRIDGED = 0.35f;

  /** A smaller tree with no soma is no cell to hold twigs against, so pruning's word counts too. */
  private static final int FRAGMENT_NODES = 100;

  private Trim() {}

  /**
   * The part of a tree that is probably neurite. A tree with no soma may get another root, and one
   * that is worth nothing is left with a single member. One that has not been pruned by the judge
   * is left as it is.
   */
  public static RootedTree of(RootedTree tree) {
    if (tree.graph().odds(tree.node(tree.size() - 1)) == Odds.UNJUDGED) {
      return tree;
    }
    float[] probabilities = CableJudge.IN_ITS_CELL.probabilities(tree);
    boolean fragment = !tree.graph().isSoma(tree.node(0)) && tree.size() < FRAGMENT_NODES;
    for (int member = 0; member < probabilities.length; member++) {
      if (fragment) {
        probabilities[member] =
            Math.max(probabilities[member], tree.graph().probability(tree.node(member)));
      }
      if (tree.graph().has(tree.node(member), Skeleton.BRIDGED)) {
        probabilities[member] = Math.min(probabilities[member], MOST_BRIDGED);
      }
    }
    return tree.only(BestSubtree.of(tree, BestSubtree.worth(tree, probabilities, BREAK_EVEN)));
  }
}
