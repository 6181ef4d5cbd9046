package org.recut.trace.separate;

import java.util.Arrays;
import java.util.List;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;

/**
 * Lays a wiring's arms end to end as trees. Two trees that run together through a junction both
 * have its nodes. Otherwise a node is used once: a neurite that crosses its own tree steps over the
 * nodes that are taken, and so does any of another program's, whose cable must not grow.
 *
 * <p>Trees only contend inside junctions. So a tree is noted as a chain of pieces, each one node of
 * a junction or the whole inside of an arm, and is spelt out when it is asked for.
 */
final class TreeAssembly implements AutoCloseable {
  private static final int NONE = Graph.NONE;

  private final Wiring wiring;
  private final Junctions junctions;
  private final Graph graph;

  /** By root: the size of its tree, and its latest piece. */
  private final int[] sizes;

  private final int[] latest;

  /**
   * By piece: a node, or the complement of the end by which an arm is entered; the member that it
   * hangs from; and the same tree's piece before it.
   */
  private final IntColumn pieces;

  private final IntColumn parents;
  private final IntColumn earlier;

  /**
   * By node of a junction: its number in its tree, the arm that took it, and that tree's root; NONE
   * while it is free.
   */
  private final IntColumn placed;

  private final IntColumn takers;
  private final IntColumn homes;

  /** By arm: its last node's number in its tree. */
  private final int[] lasts;

  /**
   * For each time that a tree has another's node: its root, the node, the parent and the member,
   * and where the same junction's entry before it starts. By junction, where its latest starts.
   */
  private final IntList shares = new IntList();

  private final int[] latestShares;

  TreeAssembly(Wiring wiring, Job job) {
    this.wiring = wiring;
    junctions = wiring.junctions;
    graph = junctions.graph;
    sizes = new int[wiring.rootCount()];
    latest = none(wiring.rootCount());
    pieces = new IntColumn(job.spill());
    parents = new IntColumn(job.spill());
    earlier = new IntColumn(job.spill());
    placed = IntColumn.filled(graph.size(), NONE, job);
    takers = IntColumn.filled(graph.size(), NONE, job);
    homes = IntColumn.filled(graph.size(), NONE, job);
    lasts = new int[junctions.armCount()];
    latestShares = none(junctions.count());
    for (int soma = 0; soma < graph.somas(); soma++) {
      start(soma);
    }
    IntList order = wiring.order;
    for (int i = 0; i < order.size(); i++) {
      lay(order.get(i));
    }
    for (int i = 0; i < order.size(); i++) {
      finish(order.get(i));
    }
    addLeftovers(job);
    List.of(placed, takers, homes).forEach(IntColumn::close);
  }

  private static int[] none(int count) {
    int[] values = new int[count];
    Arrays.fill(values, NONE);
    return values;
  }

  /** How many members the tree of a root has. */
  int size(int root) {
    return sizes[root];
  }

  /** The tree of a root. */
  RootedTree tree(int root) {
    IntList own = new IntList();
    for (int piece = latest[root]; piece != NONE; piece = earlier.get(piece)) {
      own.add(piece);
    }
    RootedTree tree = new RootedTree(graph);
    while (!own.isEmpty()) {
      int piece = own.removeLast();
      int parent = parents.get(piece);
      if (pieces.get(piece) >= 0) {
        tree.add(pieces.get(piece), parent);
        continue;
      }
      int end = ~pieces.get(piece);
      Branch branch = junctions.arm(end);
      for (int i = firstInside(end); i < branch.size() - 1; i++) {
        parent = tree.add(branch.node(end & 1, i), parent);
      }
    }
    return tree;
  }

  /** A tree with no soma that starts against one has its arm's second node for a root. */
  private int firstInside(int end) {
    boolean first = wiring.before[end >> 1] == NONE;
    return first && junctions.node(end) != wiring.rootNode(wiring.roots[end >> 1]) ? 2 : 1;
  }

  /** Adds a piece of so many members to a tree, and returns the last of them. */
  private int add(int root, int piece, int members, int parent) {
    pieces.add(piece);
    parents.add(parent);
    earlier.add(latest[root]);
    latest[root] = (int) pieces.size() - 1;
    sizes[root] += members;
    return sizes[root] - 1;
  }

  /** A tree with no soma may start against another, and then shares that one node with it. */
  private void start(int root) {
    int node = wiring.rootNode(root);
    if (placed.get(node) == NONE) {
      place(root, node, NONE, NONE);
    } else {
      add(root, node, 1, NONE);
    }
  }

  private int place(int root, int node, int parent, int taker) {
    takers.set(node, taker);
    homes.set(node, root);
    placed.set(node, add(root, node, 1, parent));
    return placed.get(node);
  }

  private void lay(int end) {
    int arm = end >> 1;
    int root = wiring.roots[arm];
    if (sizes[root] == 0) {
      start(root);
    }
    int from = wiring.before[arm];
    int last = from == NONE ? 0 : lasts[from >> 1];
    if (from != NONE) {
      for (int node : junctions.through(junctions.node(from ^ 1), junctions.node(end))) {
        if (placed.get(node) == NONE) {
          last = place(root, node, last, from >> 1);
        } else if (takers.get(node) == from >> 1) {
          last = placed.get(node);
        } else if (homes.get(node) != root && graph.isTraced()) {
          last = share(root, node, last, junctions.at(end));
        }
      }
    }
    int inside = junctions.arm(end).size() - 1 - firstInside(end);
    lasts[arm] = inside > 0 ? add(root, ~end, inside, last) : last;
  }

  /** The member for another tree's node, which sister arms that pass over it have in common. */
  private int share(int root, int node, int parent, int junction) {
    for (int at = latestShares[junction]; at != NONE; at = shares.get(at + 4)) {
      if (shares.get(at) == root && shares.get(at + 1) == node && shares.get(at + 2) == parent) {
        return shares.get(at + 3);
      }
    }
    int member = add(root, node, 1, parent);
    for (int value : new int[] {root, node, parent, member, latestShares[junction]}) {
      shares.add(value);
    }
    latestShares[junction] = shares.size() - 5;
    return member;
  }

  /** An arm that nothing continues still gets its last node, if no other has taken it. */
  private void finish(int end) {
    int node = junctions.node(end ^ 1);
    if (placed.get(node) == NONE) {
      place(wiring.roots[end >> 1], node, lasts[end >> 1], end >> 1);
    }
  }

  /**
   * What no tree has taken are stretches inside junctions that nothing passed through. They are
   * grown onto the trees, the brightest way first, and trimming decides which of them stay.
   */
  private void addLeftovers(Job job) {
    IntList links =
        job.gather(
            graph.size(),
            (node, into) -> {
              if (placed.get(node) != NONE) {
                listLeftovers(node, into);
              }
            });
    LongHeap brightest = new LongHeap();
    while (!links.isEmpty() || !brightest.isEmpty()) {
      while (!links.isEmpty()) {
        int link = links.removeLast();
        brightest.add(1 / graph.brightness(graph.target(link)), link);
      }
      int link = brightest.remove();
      int parent = graph.target(link ^ 1);
      if (placed.get(graph.target(link)) == NONE) {
        place(homes.get(parent), graph.target(link), placed.get(parent), NONE);
        listLeftovers(graph.target(link), links);
      }
    }
  }

  /** Lists the links from a node to the free nodes of junctions. */
  private void listLeftovers(int node, IntList into) {
    for (int link = graph.firstLink(node); link != NONE; link = graph.nextLink(link)) {
      int next = graph.target(link);
      if (junctions.of(next) != NONE && placed.get(next) == NONE) {
        into.add(link);
      }
    }
  }

  @Override
  public void close() {
    List.of(pieces, parents, earlier).forEach(IntColumn::close);
  }
}
