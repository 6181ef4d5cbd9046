package org.recut.correct;

import org.recut.base.IntList;
import org.recut.tree.Point;

/** An unbroken run of an arbor's nodes, of which there is at least one. Lengths are in grains. */
final class Stretch {
  private final Arbor arbor;
  private final int[] nodes;
  private final double[] along;

  Stretch(Arbor arbor, int[] nodes) {
    this.arbor = arbor;
    this.nodes = nodes;
    along = new double[nodes.length];
    for (int i = 1; i < nodes.length; i++) {
      along[i] = along[i - 1] + arbor.at(nodes[i]).distance(arbor.at(nodes[i - 1]));
    }
  }

  /** The way from a node towards the root, for so many grains. */
  static Stretch back(Arbor arbor, int from, double grains) {
    IntList nodes = new IntList();
    for (int node = from; node != Arbor.NONE; node = arbor.parent(node)) {
      nodes.add(node);
      if (arbor.path(from) - arbor.path(node) >= grains) {
        break;
      }
    }
    return new Stretch(arbor, nodes.toArray());
  }

  double length() {
    return along[along.length - 1];
  }

  int last() {
    return nodes[nodes.length - 1];
  }

  /** The direction from its first node to so far along; no step if it has only that node. */
  Point heading(double grains) {
    return heading(0, grains);
  }

  /** The direction between two places along it. */
  Point heading(double from, double to) {
    return at(to).minus(at(Math.min(from, length() / 2))).unit();
  }

  Point at(double grains) {
    for (int i = 1; i < nodes.length; i++) {
      if (along[i] > grains) {
        double share = (grains - along[i - 1]) / (along[i] - along[i - 1]);
        return arbor.at(nodes[i - 1]).toward(arbor.at(nodes[i]), share);
      }
    }
    return arbor.at(last());
  }

  /** The mean radius between two places along it, or at its end if it is shorter. */
  double calibre(double from, double to) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (along[i] >= from && along[i] <= to && !arbor.isSoma(nodes[i])) {
        sum += arbor.radius(nodes[i]);
        count++;
      }
    }
    return count > 0 ? sum / count : arbor.radius(arbor.isSoma(last()) ? nodes[0] : last());
  }

  /** The least radius up to so far along. */
  double thinnest(double grains) {
    double least = arbor.radius(nodes[0]);
    for (int i = 1; i < nodes.length && along[i] <= grains; i++) {
      least = Math.min(least, arbor.radius(nodes[i]));
    }
    return least;
  }

  /** How far it is to the first fork after its first node; its length if there is none. */
  double toFork() {
    for (int i = 1; i < nodes.length; i++) {
      if (arbor.isFork(nodes[i])) {
        return along[i];
      }
    }
    return length();
  }
}
