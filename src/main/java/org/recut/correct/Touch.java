package org.recut.correct;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.recut.base.IntList;
import org.recut.tree.Point;

/**
 * A place where the cable of one arbor might grow from another, its host.
 *
 * @param node of the first
 * @param hostNode may be the host's soma
 */
record Touch(int node, int hostNode) {
  /** The widest gap, in grains: between two tips, or from a tip to a soma. */
  static final double FARTHEST = 30;

  /** Cable that only passes must come this near. */
  static final double PASSING = 5;

  /** Where two arbors come nearest, and where a tip or a fork of one is near the other. */
  static List<Touch> between(Arbor arbor, Arbor host) {
    Set<Touch> touches = new LinkedHashSet<>();
    int[] nearest = new int[arbor.size()];
    double[] gaps = new double[arbor.size()];
    for (int node = 0; node < arbor.size(); node++) {
      nearest[node] = host.nearest(arbor.at(node));
      gaps[node] =
          nearest[node] == Arbor.NONE || arbor.isSoma(node)
              ? Double.POSITIVE_INFINITY
              : arbor.at(node).distance(host.at(nearest[node]));
    }
    for (int node = 0; node < arbor.size(); node++) {
      if (gaps[node] <= PASSING && isLeast(arbor, node, gaps)
          || gaps[node] <= Arbor.REACH && arbor.beginsBranch(node)) {
        touches.add(new Touch(node, nearest[node]));
      }
    }
    for (int tip : arbor.tips) {
      if (gaps[tip] <= Arbor.REACH) {
        touches.add(new Touch(tip, nearest[tip]));
      }
      if (host.mayReach(arbor.at(tip), FARTHEST + host.radius(0))) {
        reachOut(arbor, tip, host, touches);
      }
    }
    for (int tip : host.tips) {
      int node = arbor.nearest(host.at(tip));
      if (node != Arbor.NONE && !arbor.isSoma(node)) {
        touches.add(new Touch(node, tip));
      }
    }
    nearestToSoma(arbor, host, touches);
    for (int tip : endingAt(arbor, host)) {
      for (int edge = 1; edge < arbor.end(0); edge++) {
        if (arbor.beginsBranch(edge) && passage(host, tip, Part.beyond(arbor, edge)) > 0) {
          touches.add(new Touch(edge, tip));
        }
      }
    }
    return List.copyOf(touches);
  }

  /** The tips of an arbor that end at a cell's soma, where nothing is traced. */
  static int[] endingAt(Arbor cell, Arbor arbor) {
    return !cell.hasSoma() || !arbor.mayReach(cell.at(0), cell.radius(0) + 2 * Arbor.REACH)
        ? new int[0]
        : Arrays.stream(arbor.tips).filter(it -> isAtSoma(cell, arbor.at(it))).toArray();
  }

  /** Whether a place in grains is in a cell's soma or in its glare. */
  static boolean isAtSoma(Arbor cell, Point at) {
    return at.distance(cell.at(0)) < cell.radius(0) + 2 * Arbor.REACH;
  }

  /**
   * How straight a neurite that ends at a cell's soma would run on through it, and into a branch on
   * the far side: the lesser cosine of its two bends, or 0.
   */
  static double passage(Arbor arbor, int tip, Part branch) {
    Arbor cell = branch.arbor();
    Point start = cell.at(branch.start());
    if (!isAtSoma(cell, start)) {
      return 0;
    }
    Point across = start.minus(arbor.at(tip)).unit();
    Point in = Part.whole(arbor, tip).course(FARTHEST).heading(FARTHEST).times(-1);
    Point out = branch.course(FARTHEST).heading(FARTHEST);
    return Math.max(0, Math.min(in.dot(across), out.dot(across)));
  }

  /** Whether no node within two steps is nearer. Of equals, the first counts. */
  private static boolean isLeast(Arbor arbor, int node, double[] gaps) {
    IntList first = arbor.neighbours(node);
    for (int i = 0; i < first.size(); i++) {
      IntList second = arbor.neighbours(first.get(i));
      second.add(first.get(i));
      for (int j = 0; j < second.size(); j++) {
        int other = second.get(j);
        if (gaps[other] < gaps[node] || gaps[other] == gaps[node] && other < node) {
          return false;
        }
      }
    }
    return true;
  }

  /** Across a wider gap: to the host's soma, to its tips, and to its cable straight ahead. */
  private static void reachOut(Arbor arbor, int tip, Arbor host, Set<Touch> touches) {
    Point at = arbor.at(tip);
    Point ahead = Part.whole(arbor, tip).course(Arbor.REACH).heading(Arbor.REACH).times(-1);
    if (host.hasSoma() && at.distance(host.at(0)) <= FARTHEST + host.radius(0)) {
      touches.add(new Touch(tip, 0));
    }
    for (int other : host.tips) {
      double gap = at.distance(host.at(other));
      if (gap <= Arbor.REACH || gap <= FARTHEST && host.at(other).minus(at).dot(ahead) > gap / 2) {
        touches.add(new Touch(tip, other));
      }
    }
    for (double far = PASSING; far < FARTHEST; far += PASSING) {
      Point place = at.plus(ahead.times(far));
      int node = host.nearest(place);
      if (node != Arbor.NONE && place.distance(host.at(node)) <= PASSING) {
        touches.add(new Touch(tip, node));
        return;
      }
    }
  }

  private static void nearestToSoma(Arbor arbor, Arbor host, Set<Touch> touches) {
    double least = Arbor.REACH + host.radius(0);
    if (!host.hasSoma() || !arbor.mayReach(host.at(0), least)) {
      return;
    }
    int best = Arbor.NONE;
    for (int node = arbor.hasSoma() ? 1 : 0; node < arbor.size(); node++) {
      if (arbor.at(node).distance(host.at(0)) < least) {
        least = arbor.at(node).distance(host.at(0));
        best = node;
      }
    }
    if (best != Arbor.NONE) {
      touches.add(new Touch(best, 0));
    }
  }
}
