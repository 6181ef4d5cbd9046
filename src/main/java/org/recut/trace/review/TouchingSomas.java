package org.recut.trace.review;

import java.util.HashMap;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Point;

/**
 * Finds the somas that touch, through a lattice of cubes, so that each meets only its neighbours.
 */
final class TouchingSomas {
  /** Somas touch if their centres are within this many times the sum of their radii. */
  private static final double REACH = 1.5;

  private record Cube(long x, long y, long z) {}

  private TouchingSomas() {}

  /** By soma: whether it touches an earlier one. */
  static boolean[] of(Graph graph) {
    double widest = graph.grainUm();
    for (int soma = 0; soma < graph.somas(); soma++) {
      widest = Math.max(widest, graph.radius(soma));
    }
    Map<Cube, IntList> cubes = new HashMap<>();
    boolean[] touches = new boolean[graph.somas()];
    for (int soma = 0; soma < touches.length; soma++) {
      Point at = graph.position(soma).times(1 / (2 * REACH * widest));
      Cube own =
          new Cube((long) Math.floor(at.x()), (long) Math.floor(at.y()), (long) Math.floor(at.z()));
      for (int d = 0; d < 27; d++) {
        IntList near =
            cubes.get(new Cube(own.x + d % 3 - 1, own.y + d / 3 % 3 - 1, own.z + d / 9 - 1));
        for (int i = 0; near != null && i < near.size(); i++) {
          int other = near.get(i);
          touches[soma] |=
              graph.distance(soma, other) < REACH * (graph.radius(soma) + graph.radius(other));
        }
      }
      cubes.computeIfAbsent(own, unused -> new IntList()).add(soma);
    }
    return touches;
  }
}
