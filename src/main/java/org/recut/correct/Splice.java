package org.recut.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.tree.Forest;

/** Puts trees together from the nodes of arbors, leaving out those that only divide an edge. */
final class Splice {
  private final Forest.Builder built = new Forest.Builder();

  /** A part as a tree of its own. */
  static Forest of(Part part) {
    Splice splice = new Splice();
    splice.add(part, Arbor.NONE);
    return splice.build();
  }

  /** What remains of an arbor without a part; it may be nothing. */
  static Forest without(Part part) {
    Splice splice = new Splice();
    splice.add(part.arbor(), node -> !part.has(node), Arbor.NONE);
    return splice.build();
  }

  /** The host of a move, afterwards. */
  static Forest joined(Move move) {
    Part part = move.part();
    boolean own = part.arbor().equals(move.host());
    Splice splice = new Splice();
    splice.add(part, splice.add(move.host(), node -> !(own && part.has(node)), move.node()));
    return splice.build();
  }

  /**
   * Adds some nodes as they hang together; one whose parent is not among them is a root.
   *
   * @param marked a node that must stay, or NONE
   * @return the new number of that node
   */
  int add(Arbor arbor, IntPredicate wanted, int marked) {
    // By node: its new number, or that of the nearest node above it that has one.
    int[] numbers = new int[arbor.size()];
    Arrays.fill(numbers, Arbor.NONE);
    for (int node = 0; node < arbor.size(); node++) {
      if (wanted.test(node)) {
        int above = arbor.parent(node) == Arbor.NONE ? Arbor.NONE : numbers[arbor.parent(node)];
        boolean idle =
            arbor.isInserted(node)
                && node != marked
                && above != Arbor.NONE
                && wanted.test(node + 1);
        numbers[node] = idle ? above : built.copy(arbor.tree, node, above);
      }
    }
    return marked == Arbor.NONE ? Arbor.NONE : numbers[marked];
  }

  /** Adds a part under a new node, or under NONE, growing from its start. */
  void add(Part part, int under) {
    Arbor arbor = part.arbor();
    List<int[]> waiting = new ArrayList<>();
    waiting.add(new int[] {part.start(), Arbor.NONE, under});
    while (!waiting.isEmpty()) {
      int[] step = waiting.remove(waiting.size() - 1);
      int node = step[0];
      IntList onward = arbor.neighbours(node);
      onward.retain(next -> next != step[1] && part.has(next));
      boolean idle = arbor.isInserted(node) && node != part.start() && onward.size() == 1;
      int number = idle ? step[2] : built.copy(arbor.tree, node, step[2]);
      while (!onward.isEmpty()) {
        waiting.add(new int[] {onward.removeLast(), node, number});
      }
    }
  }

  Forest build() {
    return built.build().depthFirst();
  }
}
