package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.learn.Measurements;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/**
 * How a neurite leaves a junction by one end: along that arm, and on through each later junction
 * into the arm's partner there. So an arm that the next contact cuts short still shows its way.
 */
final class Course {
  /** The lengths, in grains, over which the direction and the look are taken. */
  private static final double[] SPANS = {4, 10, 24, 64};

  static final int NEAR = 1;
  static final int MIDDLE = 2;
  static final int FAR = 3;

  /** How many numbers {@link #describe} and {@link #describeRun} add. */
  static final int MEASURES = 19;

  static final int RUN_MEASURES = 5;

  /** Close to a junction, the centreline bends toward it. */
  private static final double SKIP_GRAINS = 2;

  private static final double LONGEST_RUN_GRAINS = 600;
  private static final int MOST_ARMS = 48;

  private final Junctions junctions;
  private final Graph graph;
  private final int end;

  /** Where the course starts to count, and where it is after each span. */
  private final Point[] points = new Point[SPANS.length + 1];

  private final Look[] looks = new Look[SPANS.length];
  private final Look run = new Look();
  private double walked;
  private int forks;

  /** The end by which the run stops, or NONE if it was not followed that far. */
  private int last = Graph.NONE;

  /**
   * Follows an end.
   *
   * @param partners by end, the end of its junction that seems to continue it, or NONE
   */
  Course(Junctions junctions, int[] partners, int end) {
    this.junctions = junctions;
    this.end = end;
    graph = junctions.graph;
    sample(partners);
    for (int at = end, arms = 0; arms < MOST_ARMS && run.grains() < LONGEST_RUN_GRAINS; arms++) {
      run.add(junctions.look(at >> 1));
      if (partners[at ^ 1] == Graph.NONE) {
        last = at ^ 1;
        break;
      }
      forks += junctions.ends(junctions.at(at ^ 1)).size() == 3 ? 1 : 0;
      at = partners[at ^ 1];
    }
  }

  private void sample(int[] partners) {
    Branch first = junctions.arm(end);
    int node = first.node(end & 1, graph.isSoma(junctions.node(end)) ? 1 : 0);
    double skip = Math.min(SKIP_GRAINS, junctions.look(end >> 1).grains() / 4);
    Look look = new Look();
    int taken = 0;
    for (int at = end, arms = 0;
        at != Graph.NONE && taken < points.length && arms < MOST_ARMS;
        at = partners[at ^ 1], arms++) {
      Branch arm = junctions.arm(at);
      for (int i = 0; i < arm.size() && taken < points.length; i++) {
        int next = arm.node(at & 1, i);
        if (next == node || graph.isSoma(next)) {
          continue;
        }
        double step = Math.max(1e-6, graph.distance(node, next) / graph.grainUm());
        if (walked + step > skip) {
          look.add(graph, node, next);
        }
        for (; taken < points.length && skip + reach(taken) <= walked + step; taken++) {
          double share = (skip + reach(taken) - walked) / step;
          keep(taken, graph.position(node).toward(graph.position(next), share), look);
        }
        walked += step;
        node = next;
      }
    }
    for (; taken < points.length; taken++) {
      keep(taken, graph.position(node), look.grains() > 0 ? look : junctions.look(end >> 1));
    }
  }

  private static double reach(int point) {
    return point == 0 ? 0 : SPANS[point - 1];
  }

  private void keep(int point, Point at, Look look) {
    points[point] = at;
    if (point > 0) {
      looks[point - 1] = look.copy();
    }
  }

  /** Partners for a first look at each arm on its own. */
  static int[] noPartners(Junctions junctions) {
    int[] partners = new int[2 * junctions.armCount()];
    Arrays.fill(partners, Graph.NONE);
    return partners;
  }

  Point start() {
    return points[0];
  }

  Point after(int span) {
    return points[span + 1];
  }

  /** The direction away from the junction over a span. */
  Point heading(int span) {
    return after(span).minus(start()).unit();
  }

  /** The direction without the first few grains, which a contact drags aside. */
  Point clearHeading() {
    return walked > SPANS[NEAR] ? after(MIDDLE).minus(after(0)).unit() : heading(NEAR);
  }

  Look look(int span) {
    return looks[span];
  }

  Look run() {
    return run;
  }

  /** The whole bend from this course, across the junction, into another, in radians. */
  double bend(Course other, int span) {
    Point across = other.anchor(span).minus(anchor(span));
    return heading(span).times(-1).angle(across) + across.angle(other.heading(span));
  }

  private Point anchor(int span) {
    return start().toward(after(span), 0.3);
  }

  /** How badly two courses would make one neurite: about radians. It only chooses what to show. */
  double misfit(Course other) {
    return (bend(other, NEAR) + bend(other, MIDDLE)) / 2
        + 0.4 * Math.abs(look(MIDDLE).light() - other.look(MIDDLE).light())
        + 0.6 * Math.abs(look(MIDDLE).girth() - other.look(MIDDLE).girth());
  }

  /** Whether the course keeps to one plane, as in a 2D image. */
  boolean isFlat() {
    return start().z() == after(NEAR).z() && start().z() == after(FAR).z();
  }

  void describe(Measurements into) {
    describeRun(into);
    Look far = look(FAR);
    into.addCount(junctions.look(end >> 1).grains())
        .add(forks * 100 / (run.grains() + 50))
        .add(heading(NEAR).angle(after(MIDDLE).minus(after(NEAR))))
        .add(heading(MIDDLE).angle(after(FAR).minus(after(MIDDLE))))
        .add(Math.abs(heading(NEAR).z()))
        .add(look(NEAR).girth())
        .add(far.girth())
        .add(Math.max(-3, Math.min(3, look(0).light() - far.light())))
        .add(far.spread())
        .add(run.flicker())
        .add(look(0).bridged())
        .add(look(MIDDLE).bridged())
        .add(look(NEAR).probability())
        .add(run.probability());
  }

  /** How far the neurite runs on, and where it stops. */
  void describeRun(Measurements into) {
    int node = last == Graph.NONE ? Graph.NONE : junctions.node(last);
    boolean soma = node != Graph.NONE && graph.isSoma(node);
    boolean tip = node != Graph.NONE && !soma && graph.degree(node) == 1;
    boolean leaves = node != Graph.NONE && !soma && graph.has(node, Skeleton.AT_BORDER);
    into.addCount(Math.min(LONGEST_RUN_GRAINS, run.grains()))
        .add(soma)
        .add(leaves)
        .add(tip && !leaves)
        .add(node != Graph.NONE && !soma && !tip);
  }
}
