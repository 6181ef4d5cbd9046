package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/**
 * What it costs to go from one arm of a junction into another. Going straight on, at the same
 * calibre and with no dip in brightness, is free. Where the arms pair off into neurites that cross,
 * leaving one's own pair costs extra.
 */
public final class Turns {
  /** An arm's direction is taken over this length. */
  static final double SPAN_GRAINS = 10;

  /** Close to a junction, the centreline bends toward it. */
  private static final double SKIP_GRAINS = 2;

  /** The cost of a right angle. */
  private static final double BEND = 3;

  /** The costs of growing e times thicker, of passing through darkness, and of leaving a pair. */
  private static final double THICKENING = 2.5;

  private static final double DIP = 4;
  private static final double CROSSING = 5;

  /** The cosine of the greatest bend at which two arms can be one neurite passing through. */
  private static final double STRAIGHT = 0.6;

  private final Junctions junctions;

  /** By end: the cost of going on into each end of its junction, in their order there. */
  private final float[][] costs;

  private final float[][] nearMisses;
  private final boolean[] crossings;

  /** How an arm leaves its junction. */
  private record Mouth(Point anchor, Point outward, double calibre, double brightness) {}

  public Turns(Junctions junctions, Job job) {
    this.junctions = junctions;
    costs = new float[2 * junctions.arms.size()][];
    nearMisses = new float[costs.length][];
    crossings = new boolean[junctions.count()];
    job.forEach(junctions.count(), 64, () -> this, Turns::measure);
  }

  /** The cost of arriving by an end, and leaving by the i-th end of the same junction. */
  public float cost(int arriving, int i) {
    return costs[arriving][i];
  }

  /** From 0 to 1: a gap straight on is a faint stretch, but one round a corner is a near miss. */
  float nearMiss(int arriving, int i) {
    return nearMisses[arriving][i];
  }

  public boolean isCrossing(int junction) {
    return crossings[junction];
  }

  private void measure(int junction) {
    if (junctions.isSoma(junction)) {
      return;
    }
    IntList ends = junctions.ends(junction);
    int count = ends.size();
    Mouth[] mouths = new Mouth[count];
    for (int i = 0; i < count; i++) {
      mouths[i] = mouth(ends.get(i));
      costs[ends.get(i)] = new float[count];
      nearMisses[ends.get(i)] = new float[count];
    }
    double[][] straightness = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        straightness[i][j] = straightness(mouths[i], mouths[j]);
        straightness[j][i] = straightness[i][j];
      }
    }
    int[] partners = pairs(straightness, mouths);
    int paired = 0;
    for (int partner : partners) {
      paired += partner >= 0 ? 1 : 0;
    }
    crossings[junction] = paired >= 4;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        nearMisses[ends.get(i)][j] =
            i != j && isBridged(ends.get(i), ends.get(j))
                ? (float) Math.min(1, 1 - straightness[i][j])
                : 0;
        boolean strays = crossings[junction] && partners[j] >= 0 && partners[j] != i;
        double thickening = Math.max(0, StrictMath.log(mouths[j].calibre / mouths[i].calibre));
        double dip =
            i == j
                ? 0
                : dip(
                    ends.get(i), ends.get(j), Math.min(mouths[i].brightness, mouths[j].brightness));
        costs[ends.get(i)][j] =
            (float)
                (BEND * (1 - straightness[i][j])
                    + THICKENING * thickening
                    + DIP * dip
                    + (strays ? CROSSING : 0));
      }
    }
  }

  private Mouth mouth(int end) {
    Branch arm = junctions.arm(end);
    Graph graph = junctions.graph;
    int side = end & 1;
    double skip = Math.min(SKIP_GRAINS * graph.grainUm(), arm.length() / 4);
    double far = skip + SPAN_GRAINS * graph.grainUm();
    Point anchor = arm.point(side, skip);
    double light = 0;
    int count = 0;
    for (int i = 1; i < arm.size() && (i == 1 || arm.distance(side, i) <= far); i++, count++) {
      light += graph.brightness(arm.node(side, i));
    }
    Point beyond = arm.point(side, far);
    return new Mouth(
        anchor.toward(beyond, 0.3),
        beyond.minus(anchor).unit(),
        arm.calibre(side, skip, 2 * far),
        light / count);
  }

  /** The cosine of the whole bend from one arm, across the junction, into the other. */
  private static double straightness(Mouth a, Mouth b) {
    Point across = b.anchor.minus(a.anchor);
    double bend = a.outward.times(-1).angle(across) + across.angle(b.outward);
    return StrictMath.cos(Math.min(Math.PI, bend));
  }

  /** Pairs off the arms, the best match in straightness and calibre first; -1 for one left over. */
  private static int[] pairs(double[][] straightness, Mouth[] mouths) {
    int[] partners = new int[mouths.length];
    Arrays.fill(partners, -1);
    while (true) {
      double best = Double.NEGATIVE_INFINITY;
      int first = -1;
      int second = -1;
      for (int i = 0; i < partners.length; i++) {
        for (int j = 0; j < i; j++) {
          double match =
              straightness[i][j]
                  - 0.2 * Math.abs(StrictMath.log(mouths[i].calibre / mouths[j].calibre));
          if (partners[i] < 0 && partners[j] < 0 && straightness[i][j] > STRAIGHT && match > best) {
            best = match;
            first = i;
            second = j;
          }
        }
      }
      if (first < 0) {
        return partners;
      }
      partners[first] = second;
      partners[second] = first;
    }
  }

  private boolean isBridged(int from, int to) {
    for (int node : junctions.through(junctions.node(from), junctions.node(to))) {
      if (junctions.graph.has(node, Skeleton.BRIDGED)) {
        return true;
      }
    }
    return false;
  }

  /** How far the brightness falls on the way through, from 0 to 1. */
  private double dip(int from, int to, double sides) {
    double lowest = sides;
    for (int node : junctions.through(junctions.node(from), junctions.node(to))) {
      lowest = Math.min(lowest, junctions.graph.brightness(node));
    }
    return 1 - lowest / sides;
  }
}
