package org.recut.trace.prune;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

/**
 * A tree cut into strands: at each fork, the child with the most believable cable beyond it carries
 * on its parent's strand, and each other child begins one.
 *
 * @param onward by member, the child that carries on its strand, or NONE
 * @param firsts the first member of each strand, the weightiest first; never before its parent's
 */
record Strands(int[] onward, int[] firsts) {
  static Strands of(RootedTree tree) {
    int[] onward = new int[tree.size()];
    Arrays.fill(onward, Graph.NONE);
    float[] weights = new float[tree.size()];
    for (int member = tree.size() - 1; member > 0; member--) {
      weights[member] += (float) tree.step(member) * tree.graph().probability(tree.node(member));
      int parent = tree.parent(member);
      if (weights[member] >= weights[parent] && !tree.graph().isSoma(tree.node(parent))) {
        weights[parent] = weights[member];
        onward[parent] = member;
      }
    }
    LongHeap heaviest = new LongHeap();
    for (int member = 1; member < onward.length; member++) {
      if (onward[tree.parent(member)] != member) {
        heaviest.add(-Float.floatToRawIntBits(weights[member]), member);
      }
    }
    IntList firsts = new IntList();
    firsts.add(0);
    while (!heaviest.isEmpty()) {
      firsts.add(heaviest.remove());
    }
    return new Strands(onward, firsts.toArray());
  }

  /** The members of the strand that begins at one, in order. */
  int[] members(int first) {
    IntList members = new IntList();
    for (int member = first; member != Graph.NONE; member = onward[member]) {
      members.add(member);
    }
    return members.toArray();
  }
}
