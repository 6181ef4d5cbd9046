package org.recut.trace.skeleton;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.tree.Forest;

/**
 * One tree over some nodes of a graph. Its members are numbered from the root, 0, and a parent
 * comes before its children.
 */
public final class RootedTree {
  private final Graph graph;
  private final IntList nodes = new IntList();
  private final IntList parents = new IntList();

  /** By member, its {@link #step}, which each pass over a tree asks for again. */
  private double[] steps = new double[8];

  /** A tree with no member yet. */
  public RootedTree(Graph graph) {
    this.graph = graph;
  }

  /** Adds a node of the graph below a member, or as the root below NONE; returns its number. */
  public int add(int node, int parent) {
    if (size() == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size());
    }
    steps[size()] = size() == 0 ? 0 : graph.distance(node, node(parent));
    nodes.add(node);
    parents.add(parent);
    return size() - 1;
  }

  public Graph graph() {
    return graph;
  }

  public int size() {
    return nodes.size();
  }

  /** The node of the graph that a member is. */
  public int node(int member) {
    return nodes.get(member);
  }

  public int parent(int member) {
    return parents.get(member);
  }

  /** The distance from a member to its parent, in micrometres; 0 at the root. */
  public double step(int member) {
    return steps[member];
  }

  /** The tree of some members, which must hang together. The first of them is its root. */
  public RootedTree only(boolean[] kept) {
    RootedTree part = new RootedTree(graph);
    int[] numbers = new int[size()];
    for (int member = 0; member < size(); member++) {
      if (kept[member]) {
        numbers[member] =
            part.add(node(member), part.size() == 0 ? Graph.NONE : numbers[parent(member)]);
      }
    }
    return part;
  }

  /** The tree on its own, in the graph's frame. */
  public Forest toForest() {
    Forest.Builder forest = new Forest.Builder();
    for (int member = 0; member < size(); member++) {
      int node = node(member);
      forest.add(
          graph.marks(node) & Skeleton.TYPE,
          graph.position(node),
          graph.radius(node),
          parent(member));
    }
    return forest.build();
  }
}
