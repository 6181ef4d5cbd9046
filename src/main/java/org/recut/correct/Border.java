package org.recut.correct;

import java.util.Optional;
import org.recut.tree.Point;

/**
 * Finds where a cell's neurite ends and another soma's begins, on a path that was traced from the
 * one soma to the other. Neurites grow away from their soma and fork forwards, and two that were
 * taken for one meet at a poor joint.
 */
final class Border {
  /** What a fork that points the right way is worth, in grains of cable that do. */
  private static final double FORK = 15;

  /** The same for each unit of the logit that the joint is false. */
  private static final double JOINT = 12;

  /** The logit of a joint that gives no cause for doubt. */
  private static final double PLAIN_LOGIT = -6;

  /** Cable that may just be passing must fit better by this cosine, on the whole. */
  private static final double CLEARLY = 0.1;

  private static final double SPAN = 12;

  private Border() {}

  /**
   * The other soma's part, which grows from a node beside it; nothing if it has none.
   *
   * @param soma its centre, in grains
   * @param endsThere whether the neurite ends at that soma, and does not just pass it
   */
  static Optional<Part> between(Inquiry inquiry, int tip, Point soma, boolean endsThere) {
    Arbor arbor = inquiry.arbor;
    double[] gains = gains(arbor, tip, soma);
    Optional<Part> best = Optional.empty();
    double most = 0;
    for (int edge : inquiry.cuts()) {
      if (arbor.leadsTo(edge, tip)) {
        double gain = gains[edge] + JOINT * Math.max(0, inquiry.stray(edge) - PLAIN_LOGIT);
        double grains = arbor.belowUm(edge) / arbor.gauge.grainUm();
        if (gain > most && (endsThere || gains[edge] > FORK + CLEARLY * grains)) {
          most = gain;
          best = Optional.of(new Part(arbor, edge, tip));
        }
      }
    }
    return best;
  }

  /** By edge: how much better all beyond it fits the other soma. */
  private static double[] gains(Arbor arbor, int tip, Point soma) {
    double[] gains = new double[arbor.size()];
    for (int node = arbor.end(0) - 1; node > 0; node--) {
      int parent = arbor.parent(node);
      Point step = arbor.at(node).minus(arbor.at(parent));
      double asItIs = step.dot(arbor.at(node).minus(arbor.at(0)).unit());
      double otherwise = step.dot(arbor.at(node).minus(soma).unit());
      boolean onPath = arbor.leadsTo(node, tip);
      gains[node] += (onPath ? -otherwise : otherwise) - asItIs;
      gains[parent] += gains[node];
      if (!onPath && parent > 0 && arbor.leadsTo(parent, tip)) {
        Stretch side = Part.beyond(arbor, node).course(SPAN);
        Point back = Stretch.back(arbor, parent, SPAN).heading(SPAN);
        gains[parent] += FORK * side.heading(SPAN).dot(back) * Math.min(1, side.length() / SPAN);
      }
    }
    return gains;
  }
}
