package org.recut.trace.review;

import org.recut.base.IntList;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.SomaLattice;

/** Finds the somas that touch, and may be one. */
final class TouchingSomas {
  /** Somas touch if their centres are within this many times the sum of their radii. */
  private static final double REACH = 1.5;

  private TouchingSomas() {}

  /** By soma: whether it touches an earlier one. */
  static boolean[] of(Graph graph) {
    SomaLattice lattice = new SomaLattice(graph, 2 * REACH, 0);
    boolean[] touches = new boolean[graph.somas()];
    for (int soma = 0; soma < touches.length; soma++) {
      IntList near = lattice.around(soma);
      for (int i = 0; i < near.size(); i++) {
        int other = near.get(i);
        touches[soma] |=
            other < soma
                && graph.distance(soma, other) < REACH * (graph.radius(soma) + graph.radius(other));
      }
    }
    return touches;
  }
}
