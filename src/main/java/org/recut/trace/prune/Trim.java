package org.recut.trace.prune;

import org.recut.trace.skeleton.RootedTree;

/** The last word on a finished tree's cable, once it is known which cell that belongs to. */
public final class Trim {
  private Trim() {}

  /**
   * The part of a tree that is probably neurite. A tree with no soma may get another root, and one
   * that is worth nothing is left with a single member.
   */
  public static RootedTree of(RootedTree tree) {
    return tree.only(
        BestSubtree.of(
            tree,
            member -> tree.step(member) * (tree.graph().probability(tree.node(member)) - 0.5)));
  }
}
