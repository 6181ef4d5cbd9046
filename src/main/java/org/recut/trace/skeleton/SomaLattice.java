package org.recut.trace.skeleton;

import java.util.HashMap;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.tree.Point;

/** A graph's somas in a lattice of cubes, so that a node meets only those that are near it. */
public final class SomaLattice {
  private record Cube(long x, long y, long z) {}

  private final Graph graph;
  private final double edgeUm;
  private final Map<Cube, IntList> cubes = new HashMap<>();

  /** Prepares to look so many radii of the widest soma far, and a margin more. */
  public SomaLattice(Graph graph, double radii, double marginUm) {
    this.graph = graph;
    double widest = graph.grainUm();
    for (int soma = 0; soma < graph.somas(); soma++) {
      widest = Math.max(widest, graph.radius(soma));
    }
    edgeUm = radii * widest + marginUm;
    for (int soma = 0; soma < graph.somas(); soma++) {
      cubes.computeIfAbsent(cube(soma), unused -> new IntList()).add(soma);
    }
  }

  private Cube cube(int node) {
    Point at = graph.position(node).times(1 / edgeUm);
    return new Cube(
        (long) Math.floor(at.x()), (long) Math.floor(at.y()), (long) Math.floor(at.z()));
  }

  /** All the somas that are within that distance of a node, and some that are farther. */
  public IntList around(int node) {
    Cube own = cube(node);
    IntList somas = new IntList();
    for (int d = 0; d < 27; d++) {
      IntList in = cubes.get(new Cube(own.x + d % 3 - 1, own.y + d / 3 % 3 - 1, own.z + d / 9 - 1));
      for (int i = 0; in != null && i < in.size(); i++) {
        somas.add(in.get(i));
      }
    }
    return somas;
  }
}
