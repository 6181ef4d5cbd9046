package org.recut.phantom;

import java.util.ArrayList;
import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * A part of an edge that is short enough to be given one radius and one brightness.
 *
 * @param alongUm how far its middle is from the edge's start
 */
record Piece(Point from, Point to, double radiusUm, double alongUm) {
  private static final double LENGTH_UM = 0.5;

  /** The pieces from a node's parent to the node; for a root, one of no length. */
  static List<Piece> ofEdge(Forest trees, int node) {
    int above = trees.parent(node) == Forest.NONE ? node : trees.parent(node);
    Point start = trees.position(above);
    Point end = trees.position(node);
    double startRadius = trees.radius(trees.type(above) == Forest.SOMA ? node : above);
    double lengthUm = start.distance(end);
    int count = Math.max(1, (int) Math.round(lengthUm / LENGTH_UM));
    List<Piece> pieces = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double middle = (i + 0.5) / count;
      pieces.add(
          new Piece(
              start.toward(end, (double) i / count),
              start.toward(end, (i + 1.0) / count),
              startRadius + (trees.radius(node) - startRadius) * middle,
              lengthUm * middle));
    }
    return pieces;
  }
}
