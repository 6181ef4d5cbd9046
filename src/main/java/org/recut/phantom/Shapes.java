package org.recut.phantom;

import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Simple trees with known answers, in micrometres. Two tubes make a crossing. */
public final class Shapes {
  private Shapes() {}

  /** A tube along a polyline, rooted at its first point. A closed polyline renders as a ring. */
  public static Forest tube(double radiusUm, Point... points) {
    Forest.Builder tree = new Forest.Builder();
    int node = Forest.NONE;
    for (Point point : points) {
      node = tree.add(Forest.DENDRITE, point, radiusUm, node);
    }
    return tree.build();
  }

  /** A trunk that forks into straight branches: two tips make a Y. */
  public static Forest fork(double radiusUm, Point root, Point fork, Point... tips) {
    return withBranches(tube(radiusUm, root, fork), radiusUm, tips);
  }

  /** A soma with a straight neurite to each tip: no tips make a sphere. */
  public static Forest star(Point centre, double somaRadiusUm, double radiusUm, Point... tips) {
    Forest.Builder soma = new Forest.Builder();
    soma.add(Forest.SOMA, centre, somaRadiusUm, Forest.NONE);
    return withBranches(soma.build(), radiusUm, tips);
  }

  private static Forest withBranches(Forest trunk, double radiusUm, Point... tips) {
    Forest.Builder tree = new Forest.Builder().addAll(trunk);
    for (Point tip : tips) {
      tree.add(Forest.DENDRITE, tip, radiusUm, trunk.size() - 1);
    }
    return tree.build();
  }
}
