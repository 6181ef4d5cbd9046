package org.recut.correct;

import org.recut.base.IntList;
import org.recut.tree.Point;

/**
 * The cable that hangs together with a node once an edge is cut, seen as growing from that node.
 *
 * @param cut an edge, or {@link Arbor#NONE} for the node's whole tree
 */
record Part(Arbor arbor, int cut, int start) {
  /** An edge's lower node, with all that lies beyond it. */
  static Part beyond(Arbor arbor, int edge) {
    return new Part(arbor, edge, edge);
  }

  static Part whole(Arbor arbor, int start) {
    return new Part(arbor, Arbor.NONE, start);
  }

  private boolean isBeyondCut() {
    return cut != Arbor.NONE && arbor.leadsTo(cut, start);
  }

  /** Its node that is nearest to the arbor's root. The others follow, up to that node's end. */
  int top() {
    return isBeyondCut() ? cut : arbor.root(start);
  }

  boolean has(int node) {
    return cut != Arbor.NONE && arbor.leadsTo(cut, node)
        ? isBeyondCut()
        : !isBeyondCut() && arbor.leadsTo(top(), node);
  }

  double cableUm() {
    return isBeyondCut()
        ? arbor.belowUm(cut) - arbor.tree.edgeLength(cut)
        : arbor.belowUm(top()) - (cut == Arbor.NONE ? 0 : arbor.belowUm(cut));
  }

  /** The cable that it shares with another part of the same arbor. */
  double sharedUm(Part other) {
    double shared = 0;
    for (int node = top() + 1; node < arbor.end(top()); node++) {
      shared += has(node) && other.has(node) ? arbor.tree.edgeLength(node) : 0;
    }
    return shared;
  }

  /** Its cable on the far side of a step between two neighbours. */
  double aheadUm(int from, int to) {
    if (!has(to)) {
      return 0;
    }
    if (arbor.parent(to) != from) {
      return cableUm() - aheadUm(to, from) + arbor.tree.edgeLength(from);
    }
    boolean holdsCut = cut != Arbor.NONE && arbor.leadsTo(to, cut);
    return arbor.belowUm(to) - (holdsCut ? arbor.belowUm(cut) : 0);
  }

  /** The neighbour with the most cable behind it, other than one; or NONE. */
  int onward(int node, int except) {
    int best = Arbor.NONE;
    double most = -1;
    for (int child = node + 1; child < arbor.end(node); child = arbor.end(child)) {
      if (child != except && child != cut && aheadUm(node, child) > most) {
        most = aheadUm(node, child);
        best = child;
      }
    }
    int parent = arbor.parent(node);
    boolean open = parent != Arbor.NONE && parent != except && node != cut;
    return open && !arbor.isSoma(parent) && aheadUm(node, parent) > most ? parent : best;
  }

  /** The main line from the start, for so many grains. */
  Stretch course(double grains) {
    return course(start, onward(start, Arbor.NONE), grains);
  }

  /** The main line that leaves a node by a neighbour, or by NONE. */
  Stretch course(int from, int by, double grains) {
    IntList nodes = new IntList();
    nodes.add(from);
    Point last = arbor.at(from);
    double left = grains;
    for (int before = from, node = by; node != Arbor.NONE && left > 0; ) {
      nodes.add(node);
      left -= last.distance(arbor.at(node));
      last = arbor.at(node);
      int next = onward(node, before);
      before = node;
      node = next;
    }
    return new Stretch(arbor, nodes.toArray());
  }
}
