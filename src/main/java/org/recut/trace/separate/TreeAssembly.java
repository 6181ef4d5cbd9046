package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

/**
 * Lays a wiring's arms end to end as trees. Two trees that run together through a junction both
 * have its nodes. Otherwise a node is used once: a neurite that crosses its own tree steps over the
 * nodes that are taken, and so does any of another program's, whose cable must not grow.
 */
final class TreeAssembly {
  private static final int NONE = Graph.NONE;

  private final Wiring wiring;
  private final Junctions junctions;
  private final Graph graph;

  /** By root. */
  private final List<RootedTree> trees = new ArrayList<>();

  /**
   * By node: its number in its tree, the arm that took it, and that tree; NONE while it is free.
   */
  private final int[] placed;

  private final int[] takers;
  private final RootedTree[] homes;

  /** By arm: its last node's number in its tree. */
  private final int[] lasts;

  private final Map<Share, Integer> shared = new HashMap<>();

  private record Share(RootedTree tree, int node, int parent) {}

  private TreeAssembly(Wiring wiring) {
    this.wiring = wiring;
    junctions = wiring.junctions;
    graph = junctions.graph;
    placed = new int[graph.size()];
    Arrays.fill(placed, NONE);
    takers = placed.clone();
    homes = new RootedTree[graph.size()];
    lasts = new int[junctions.arms.size()];
  }

  /** The tree of each root; the somas come first. */
  static List<RootedTree> of(Wiring wiring) {
    TreeAssembly assembly = new TreeAssembly(wiring);
    for (int soma = 0; soma < assembly.graph.somas(); soma++) {
      assembly.tree(soma);
    }
    IntList order = wiring.order;
    for (int i = 0; i < order.size(); i++) {
      assembly.lay(order.get(i));
    }
    for (int i = 0; i < order.size(); i++) {
      assembly.finish(order.get(i));
    }
    assembly.addLeftovers();
    return assembly.trees;
  }

  /** A tree with no soma may start against another, and then shares that one node with it. */
  private RootedTree tree(int root) {
    if (root == trees.size()) {
      int node = wiring.rootNode(root);
      trees.add(new RootedTree(graph));
      if (placed[node] == NONE) {
        place(trees.get(root), node, NONE, NONE);
      } else {
        trees.get(root).add(node, NONE);
      }
    }
    return trees.get(root);
  }

  private int place(RootedTree tree, int node, int parent, int taker) {
    takers[node] = taker;
    homes[node] = tree;
    placed[node] = tree.add(node, parent);
    return placed[node];
  }

  private void lay(int end) {
    int arm = end >> 1;
    RootedTree tree = tree(wiring.roots[arm]);

    int from = wiring.before[arm];
    int last = from == NONE ? 0 : lasts[from >> 1];
    if (from != NONE) {
      for (int node : junctions.through(junctions.node(from ^ 1), junctions.node(end))) {
        if (placed[node] == NONE) {
          last = place(tree, node, last, from >> 1);
        } else if (takers[node] == from >> 1) {
          last = placed[node];
        } else if (homes[node] != tree && graph.isTraced()) {
          last = share(tree, node, last);
        }
      }
    }
    Branch branch = junctions.arm(end);
    int first = from == NONE && branch.node(end & 1, 0) != tree.node(0) ? 2 : 1;
    for (int i = first; i < branch.size() - 1; i++) {
      last = place(tree, branch.node(end & 1, i), last, arm);
    }
    lasts[arm] = last;
  }

  /** The member for another tree's node, which sister arms that pass over it have in common. */
  private int share(RootedTree tree, int node, int parent) {
    return shared.computeIfAbsent(new Share(tree, node, parent), it -> tree.add(node, parent));
  }

  private void addLeftovers() {
    IntList pairs = Leftovers.grow(graph, node -> placed[node] != NONE);
    for (int i = 0; i < pairs.size(); i += 2) {
      int parent = pairs.get(i + 1);
      place(homes[parent], pairs.get(i), placed[parent], NONE);
    }
  }

  /** An arm that nothing continues still gets its last node, if no other has taken it. */
  private void finish(int end) {
    int node = junctions.node(end ^ 1);
    if (placed[node] == NONE) {
      place(tree(wiring.roots[end >> 1]), node, lasts[end >> 1], end >> 1);
    }
  }
}
