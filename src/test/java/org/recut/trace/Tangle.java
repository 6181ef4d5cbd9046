package org.recut.trace;

import java.util.Random;
import org.recut.base.Job;
import org.recut.learn.Odds;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * A random skeleton with all that is awkward: cells that touch, loops, rings with no fork, seeds
 * with no cable, debris, and cable of every probability.
 */
public final class Tangle {
  private static final double GRAIN_UM = 0.5;
  private static final double EDGE_UM = 50;

  private final Random random;
  private final Graph graph;

  private Tangle(long seed, int somas, Job job) {
    random = new Random(seed);
    graph = new Graph(somas, Point.ORIGIN, GRAIN_UM, true, job.spill());
  }

  /** Some thousands of nodes. */
  public static Skeleton of(long seed, int somas, Job job) {
    Tangle tangle = new Tangle(seed, somas, job);
    for (int soma = 0; soma < somas; soma++) {
      tangle.graph.add(tangle.anywhere(), 3, 400, Forest.SOMA);
    }
    for (int i = 0; i < 150; i++) {
      tangle.neurite(i < 3 * (somas - 1) ? i / 3 : tangle.start());
    }
    for (int i = 0; i < 3; i++) {
      tangle.ring();
    }
    return tangle.graph.toSkeleton(job);
  }

  private Point anywhere() {
    return new Point(random.nextDouble(), random.nextDouble(), random.nextDouble() / 5)
        .times(EDGE_UM);
  }

  private Point heading() {
    return new Point(random.nextGaussian(), random.nextGaussian(), random.nextGaussian() / 3)
        .unit();
  }

  private int node(Point at, double logit) {
    int marks = Forest.DENDRITE | Odds.ofLogit(logit) << Skeleton.ODDS_SHIFT;
    return graph.add(at, 0.5, (float) (150 + 20 * logit + 20 * random.nextDouble()), marks);
  }

  private int start() {
    return graph.size() == graph.somas() || random.nextInt(6) == 0
        ? node(anywhere(), 2)
        : graph.somas() + random.nextInt(graph.size() - graph.somas());
  }

  /** Wanders off from a node, and mostly takes the chance to join what it passes. */
  private void neurite(int from) {
    int earlier = graph.size();
    double logit = 10 * random.nextDouble() - 4;
    Point heading = heading();
    Point at = graph.position(from);
    for (int last = from, step = 0, steps = 3 + random.nextInt(70); step < steps; step++) {
      heading = heading.plus(heading().times(0.2)).unit();
      at = at.plus(heading.times(0.7));
      graph.join(last, node(at, logit));
      last = graph.size() - 1;
      for (int other = graph.somas(); other < earlier && step > 4; other++) {
        if (graph.distance(other, last) < 0.9 && random.nextInt(3) == 0) {
          graph.join(other, last);
          break;
        }
      }
    }
  }

  /** Its nodes are numbered out of turn. */
  private void ring() {
    Point centre = anywhere();
    int first = graph.size();
    int count = 41;
    for (int i = 0; i < count; i++) {
      double angle = 2 * Math.PI * (7 * i % count) / count;
      node(centre.plus(new Point(Math.cos(angle), Math.sin(angle), 0).times(5)), 5);
    }
    for (int i = 0; i < count; i++) {
      graph.join(first + i, first + (i + 6) % count);
    }
  }
}
