package org.recut.correct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.recut.tree.Point;

/**
 * Where a position falls on an arbor.
 *
 * @param edge the nearest, or NONE if the arbor is a bare soma
 * @param node the nearer end of that edge, or the soma if the position is in it
 * @param grains how far the position is from the edge, or from the soma's surface
 */
record Spot(Arbor arbor, int edge, int node, double grains) {
  /** Nearer by less than this is not nearer: positions are stored to a few decimals. */
  private static final double TIE = 1e-2;

  /** One for each arbor within so many grains, nearest first. */
  static List<Spot> all(TreeSource trees, Point um, double reach) {
    List<Spot> spots = new ArrayList<>();
    for (Arbor arbor : trees.near(um, reach)) {
      on(arbor, um, reach).ifPresent(spots::add);
    }
    spots.sort(Comparator.comparingDouble(Spot::grains));
    return spots;
  }

  static Optional<Spot> on(Arbor arbor, Point um, double reach) {
    return on(arbor, um, reach, edge -> true);
  }

  /** Among some of an arbor's edges. At a node, the edge that leads to it is taken. */
  static Optional<Spot> on(Arbor arbor, Point um, double reach, IntPredicate wanted) {
    Point at = arbor.gauge.inGrains(um);
    double somaRadius = arbor.hasSoma() ? arbor.radius(0) : 0;
    if (!arbor.mayReach(at, reach + somaRadius)) {
      return Optional.empty();
    }
    int best = Arbor.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int edge = 1; edge < arbor.size(); edge++) {
      if (arbor.parent(edge) != Arbor.NONE && wanted.test(edge)) {
        double distance = toEdge(at, arbor.at(arbor.parent(edge)), arbor.at(edge));
        if (distance < least - TIE) {
          least = distance;
          best = edge;
        }
      }
    }
    double toSoma = um.distance(arbor.um(0)) / arbor.gauge.grainUm() - somaRadius;
    boolean onNode = best != Arbor.NONE && at.distance(arbor.at(best)) < TIE;
    if (arbor.hasSoma() && !onNode && toSoma < least) {
      return Optional.of(new Spot(arbor, best, 0, Math.max(0, toSoma)))
          .filter(it -> it.grains <= reach);
    }
    if (least > reach) {
      return Optional.empty();
    }
    int parent = arbor.parent(best);
    boolean lower = at.distance(arbor.at(best)) <= at.distance(arbor.at(parent));
    return Optional.of(new Spot(arbor, best, lower ? best : parent, least));
  }

  private static double toEdge(Point at, Point from, Point to) {
    Point edge = to.minus(from);
    double ahead = at.minus(from).dot(edge);
    return at.distance(ahead <= 0 ? from : from.toward(to, Math.min(1, ahead / edge.dot(edge))));
  }
}
