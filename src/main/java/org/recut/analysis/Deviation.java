package org.recut.analysis;

import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * How far one forest's cable lies from another's: one direction of a {@link CableScore}. Every sum
 * is weighted by length, so the spacing of nodes makes no difference.
 *
 * @param cable the length that was judged
 * @param near the length within the tolerance of the other forest
 * @param distanceSum the distance to the other forest, integrated along the cable
 * @param apart the length that is {@link #APART} or more away
 * @param apartSum as {@code distanceSum}, along that length alone
 * @param stray the pieces that are not within the tolerance, each a tree of two nodes
 */
public record Deviation(
    double cable, double near, double distanceSum, double apart, double apartSum, Forest stray) {
  /** From this distance on, BigNeuron counts a point as "different structure". */
  static final double APART = 2;

  private static final double STEP = 0.5;

  /** Keeps the time bounded for trees in nanometres. */
  private static final double MOST_SAMPLES = 2e6;

  static Deviation of(Forest forest, CableIndex other, double tolerance) {
    double step = Math.max(Math.min(STEP, tolerance / 2), forest.cable() / MOST_SAMPLES);
    double cable = 0;
    double near = 0;
    double distanceSum = 0;
    double apart = 0;
    double apartSum = 0;
    Forest.Builder stray = new Forest.Builder();
    for (int node = 0; node < forest.size(); node++) {
      double length = forest.edgeLength(node);
      if (length == 0) {
        continue;
      }
      Point from = forest.position(forest.parent(node));
      Point to = forest.position(node);
      int pieces = (int) Math.ceil(length / step);
      double weight = length / pieces;
      int strayFrom = 0;
      for (int piece = 0; piece < pieces; piece++) {
        double distance = other.distance(from.toward(to, (piece + 0.5) / pieces));
        cable += weight;
        distanceSum += weight * distance;
        if (distance >= APART) {
          apart += weight;
          apartSum += weight * distance;
        }
        if (distance <= tolerance) {
          near += weight;
          addPiece(stray, from, to, strayFrom / (double) pieces, piece / (double) pieces);
          strayFrom = piece + 1;
        }
      }
      addPiece(stray, from, to, strayFrom / (double) pieces, 1);
    }
    return new Deviation(cable, near, distanceSum, apart, apartSum, stray.build());
  }

  /** The deviation of several forests taken together. */
  static Deviation sum(List<Deviation> parts) {
    Forest.Builder stray = new Forest.Builder();
    parts.forEach(part -> stray.addAll(part.stray));
    return new Deviation(
        parts.stream().mapToDouble(Deviation::cable).sum(),
        parts.stream().mapToDouble(Deviation::near).sum(),
        parts.stream().mapToDouble(Deviation::distanceSum).sum(),
        parts.stream().mapToDouble(Deviation::apart).sum(),
        parts.stream().mapToDouble(Deviation::apartSum).sum(),
        stray.build());
  }

  /** A sum divided by the length of the cable; 0 where there is no cable. */
  double perCable(double sum) {
    return cable == 0 ? 0 : sum / cable;
  }

  private static void addPiece(Forest.Builder to, Point a, Point b, double start, double end) {
    if (start < end) {
      int first = to.add(Forest.UNDEFINED, a.toward(b, start), 0, Forest.NONE);
      to.add(Forest.UNDEFINED, a.toward(b, end), 0, first);
    }
  }
}
