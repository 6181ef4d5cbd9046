package org.recut.trace.separate;

import static org.recut.trace.separate.Course.FAR;
import static org.recut.trace.separate.Course.MIDDLE;
import static org.recut.trace.separate.Course.NEAR;

import java.util.Arrays;
import org.recut.learn.Measurements;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/**
 * The neurites that meet at one junction or soma, measured for the judges. They are numbered as
 * {@link Junctions#ends} has them. Lengths count in grains, and brightness only as ratios.
 */
final class Meeting {
  private static final int FIT = 19;
  private static final int RIVAL = 1 + FIT + Course.RUN_MEASURES;

  static final int JOINT_MEASURES = 2 * Course.MEASURES + FIT + 2 * RIVAL + 22;
  static final int STEM_MEASURES = Course.MEASURES + RIVAL + 22;

  /** Arms that fit worse than this are not followed into each other. */
  private static final double WORST_PARTNER = 1.3;

  private final Junctions junctions;
  private final Graph graph;
  private final int junction;
  private final Ends ends;
  private final Course[] courses;
  private final double[][] misfits;

  Meeting(Junctions junctions, int[] partners, int junction) {
    this.junctions = junctions;
    this.junction = junction;
    graph = junctions.graph;
    ends = junctions.ends(junction);
    courses = new Course[ends.size()];
    Arrays.setAll(courses, i -> new Course(junctions, partners, ends.get(i)));
    misfits = new double[courses.length][courses.length];
    for (int i = 0; i < courses.length; i++) {
      for (int j = 0; j < i; j++) {
        misfits[i][j] = courses[i].misfit(courses[j]);
        misfits[j][i] = misfits[i][j];
      }
    }
  }

  /** Pairs off the ends, the best fit first, and enters each as the other's partner. */
  void pairOff(int[] partners) {
    while (true) {
      double least = courses.length == 2 ? Double.POSITIVE_INFINITY : WORST_PARTNER;
      int first = Graph.NONE;
      int second = Graph.NONE;
      for (int i = 0; i < courses.length; i++) {
        for (int j = 0; j < i && partners[ends.get(i)] == Graph.NONE; j++) {
          if (partners[ends.get(j)] == Graph.NONE && misfits[i][j] < least) {
            least = misfits[i][j];
            first = ends.get(i);
            second = ends.get(j);
          }
        }
      }
      if (first == Graph.NONE) {
        return;
      }
      partners[first] = second;
      partners[second] = first;
    }
  }

  /** What says whether a neurite that arrives by one arm goes on into another. */
  float[] joint(int from, int to) {
    Measurements row = new Measurements(JOINT_MEASURES);
    courses[from].describe(row);
    courses[to].describe(row);
    fit(from, to, row);
    int rival = bestPartner(to, from);
    int onward = bestPartner(from, to);
    rival(rival, to, row);
    rival(onward, from, row);
    row.add(rival != Graph.NONE && rival == onward)
        .add(rival == Graph.NONE ? 0 : misfits[from][rival])
        .add(onward == Graph.NONE ? 0 : misfits[to][onward])
        .add(rival != Graph.NONE && bestPartner(rival, Graph.NONE) == to)
        .add(onward != Graph.NONE && bestPartner(onward, Graph.NONE) == from)
        .addCount(courses.length)
        .add(courses[from].isFlat() && courses[to].isFlat())
        .add(graph.isTraced());
    passage(from, to, row);
    // Two neurites that cross at different depths are joined by their blur alone.
    boolean crossing = rival != Graph.NONE && onward != Graph.NONE && rival != onward;
    Point apart = crossing ? between(from, onward).minus(between(to, rival)) : Point.ORIGIN;
    Point normal = crossing ? across(chord(from, onward), chord(to, rival)).unit() : Point.ORIGIN;
    row.addCount(Math.abs(apart.dot(normal)) / graph.grainUm())
        .addCount(Math.abs(apart.z()) / graph.grainUm())
        .add(crossing ? Math.abs(chord(from, onward).dot(chord(to, rival))) : 0);
    bearing(from, to, row);
    return row.finish();
  }

  /** What says whether an arm that touches a soma grows from it. */
  float[] stem(int arm) {
    Measurements row = new Measurements(STEM_MEASURES);
    Course course = courses[arm];
    course.describe(row);
    rival(bestPartner(arm, Graph.NONE), arm, row);
    Point centre = graph.position(junction);
    double radius = Math.max(graph.radius(junction), graph.grainUm());
    Point out = course.start().minus(centre);
    Look others = new Look();
    for (Course other : courses) {
      others.add(other.look(FAR));
    }
    for (int span = NEAR; span <= FAR; span++) {
      row.add(out.angle(course.heading(span)))
          .add(Math.min(3, across(out, course.heading(span)).length() / radius));
    }
    return row.addCount(radius / graph.grainUm())
        .addCount(out.length() / radius)
        .addCount(Math.max(0, out.length() - radius) / graph.grainUm())
        .add(course.look(0).probability())
        .addCount(courses.length)
        .add(Math.max(-6, Math.min(3, course.look(FAR).light() - Look.light(graph, junction))))
        .addContrast(course.look(FAR).light() - others.light())
        .addContrast(course.look(FAR).girth() - others.girth())
        .addContrast(course.look(FAR).flicker() - others.flicker())
        .add(Math.abs(out.unit().z()))
        .add(junctions.at(ends.get(arm) ^ 1) == junction)
        .add(course.isFlat())
        .add(graph.isTraced())
        .finish();
  }

  /** The end that would continue an arm best, if that only passes by; NONE if all fit badly. */
  int opposite(int arm) {
    int best = bestPartner(arm, Graph.NONE);
    return best == Graph.NONE || misfits[arm][best] > 2 * WORST_PARTNER
        ? Graph.NONE
        : ends.get(best);
  }

  /** The arm that fits one best, leaving another aside; NONE if there is no third. */
  private int bestPartner(int arm, int aside) {
    int best = Graph.NONE;
    for (int i = 0; i < courses.length; i++) {
      if (i != arm && i != aside && (best == Graph.NONE || misfits[arm][i] < misfits[arm][best])) {
        best = i;
      }
    }
    return best;
  }

  private void rival(int rival, int arm, Measurements row) {
    if (rival == Graph.NONE) {
      row.skip(RIVAL);
    } else {
      row.add(true);
      fit(rival, arm, row);
      courses[rival].describeRun(row);
    }
  }

  /** How well two arms would make one neurite. */
  private void fit(int from, int to, Measurements row) {
    Course a = courses[from];
    Course b = courses[to];
    Point gap = b.after(0).minus(a.after(0)).times(1 / graph.grainUm());
    row.add(misfits[from][to])
        .add(a.bend(b, 0))
        .add(a.bend(b, NEAR))
        .add(a.bend(b, FAR))
        .add(a.heading(NEAR).times(-1).angle(b.heading(NEAR)))
        .add(a.clearHeading().times(-1).angle(b.clearHeading()))
        .addCount(across(gap, a.clearHeading()).length())
        .addCount(across(gap, b.clearHeading()).length())
        .addCount(a.start().distance(b.start()) / graph.grainUm())
        .addContrast(b.look(NEAR).light() - a.look(NEAR).light())
        .addContrast(b.look(FAR).light() - a.look(FAR).light())
        .addContrast(b.look(FAR).girth() - a.look(FAR).girth())
        .addContrast(b.run().flicker() - a.run().flicker())
        .add(b.look(NEAR).girth() - a.look(NEAR).girth())
        .add(b.look(FAR).spread() - a.look(FAR).spread());
  }

  /** The way through the junction: its length, a dip or a bridge in it, or light that adds up. */
  private void passage(int from, int to, Measurements row) {
    int[] nodes = junctions.through(junctions.node(ends.get(from)), junctions.node(ends.get(to)));
    double darkest = Double.POSITIVE_INFINITY;
    double brightest = Double.NEGATIVE_INFINITY;
    double length = 0;
    double bridged = 0;
    double widest = 0;
    double leastLikely = 1;
    for (int i = 0; i < nodes.length; i++) {
      double step = i == 0 ? 0 : graph.distance(nodes[i - 1], nodes[i]) / graph.grainUm();
      length += step;
      bridged += graph.has(nodes[i], Skeleton.BRIDGED) ? Math.max(1, step) : 0;
      darkest = Math.min(darkest, Look.light(graph, nodes[i]));
      brightest = Math.max(brightest, Look.light(graph, nodes[i]));
      widest = Math.max(widest, graph.radius(nodes[i]) / graph.grainUm());
      leastLikely = Math.min(leastLikely, graph.probability(nodes[i]));
    }
    double a = courses[from].look(MIDDLE).light();
    double b = courses[to].look(MIDDLE).light();
    row.addCount(length)
        .addCount(bridged)
        .addCount(widest)
        .add(leastLikely)
        .add(Math.max(-3, Math.min(3, darkest - Math.min(a, b))))
        .add(Math.max(-3, Math.min(3, brightest - Math.max(a, b))));
  }

  /** Where the nearest soma lies: neurites crowd there, and lead away from it. */
  private void bearing(int from, int to, Measurements row) {
    int soma = junctions.nearestSoma(junction);
    if (soma == Graph.NONE) {
      row.skip(5);
      return;
    }
    Point out = courses[to].start().minus(graph.position(soma));
    double nearness = Math.min(1, (graph.radius(soma) + 4 * graph.grainUm()) / out.length());
    row.add(true)
        .add(nearness)
        .add(out.unit().dot(courses[from].heading(MIDDLE)))
        .add(out.unit().dot(courses[to].heading(MIDDLE)))
        .add(out.unit().dot(courses[to].heading(FAR)));
  }

  private Point between(int a, int b) {
    return courses[a].after(0).toward(courses[b].after(0), 0.5);
  }

  private Point chord(int a, int b) {
    return courses[a].after(NEAR).minus(courses[b].after(NEAR)).unit();
  }

  /** The vector product. */
  private static Point across(Point a, Point b) {
    return new Point(
        a.y() * b.z() - a.z() * b.y(),
        a.z() * b.x() - a.x() * b.z(),
        a.x() * b.y() - a.y() * b.x());
  }
}
