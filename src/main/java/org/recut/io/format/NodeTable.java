package org.recut.io.format;

import java.util.Arrays;
import org.recut.base.BadInputException;
import org.recut.base.IntList;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** The nodes of a tree file in the file's order, in which a parent may follow its child. */
public final class NodeTable {
  private static final int UNPLACED = -2;
  private static final int CLIMBED = -3;

  private final Forest.Builder unlinked = new Forest.Builder();
  private final IntList parents = new IntList();
  private final IntList lines = new IntList();

  /** Adds a node with no parent, and returns its row. */
  public int add(int type, Point position, double radius, int line) {
    parents.add(Forest.NONE);
    lines.add(line);
    return unlinked.add(type, position, radius, Forest.NONE);
  }

  public int size() {
    return lines.size();
  }

  /** The line of the file that a row came from. */
  public int line(int row) {
    return lines.get(row);
  }

  public void link(int row, int parentRow) {
    parents.set(row, parentRow);
  }

  /** The trees, in the file's order but that parents are moved before their children. */
  public Forest toForest(Object file) {
    Forest nodes = unlinked.build();
    Forest.Builder forest = new Forest.Builder();
    int[] placed = new int[size()];
    Arrays.fill(placed, UNPLACED);
    IntList climbed = new IntList();
    for (int start = 0; start < size(); start++) {
      int row = start;
      for (; row != Forest.NONE && placed[row] == UNPLACED; row = parents.get(row)) {
        placed[row] = CLIMBED;
        climbed.add(row);
      }
      if (row != Forest.NONE && placed[row] == CLIMBED) {
        throw new BadInputException(
            file,
            "the node on line " + line(row) + " is its own ancestor, so its parents form a cycle",
            "Give one node of the cycle another parent, or none");
      }
      for (int parent = row == Forest.NONE ? Forest.NONE : placed[row]; !climbed.isEmpty(); ) {
        int next = climbed.removeLast();
        parent = forest.copy(nodes, next, parent);
        placed[next] = parent;
      }
    }
    return forest.build();
  }
}
