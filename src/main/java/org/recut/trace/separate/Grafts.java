package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.learn.Judge;
import org.recut.learn.Measurements;
import org.recut.trace.skeleton.Graph;

/**
 * A second look at each joint that is not sure, with all the free cable behind it. A joint may look
 * unlikely and that cable still be the cell's: an arbor that nothing else explains, in the cell's
 * own stain. Or it may look likely, and lead to a fibre that runs from face to face. A judge sees
 * the cable as a whole beside the tree, and G-Cut's choice, and the likeliest is grafted on first.
 */
final class Grafts {
  static final int MEASURES = 2 * Reach.MEASURES + 41;

  /**
   * The logit above which cable is taken. It is below even odds, since a refusal also loses all
   * that could have been grafted onto that cable.
   */
  private static final double WORTH_TAKING = -0.6;

  /**
   * The same for a whole structure that has no other source. On a new kind of image the judge takes
   * unfamiliar cable for foreign, while cable must come from somewhere in every kind.
   */
  private static final double WORTH_TAKING_UNEXPLAINED = -3.5;

  /** A whole structure is judged if it has this much more cable than what was refused. */
  private static final double NEWS_GRAINS = 50;

  /** What decides. */
  @FunctionalInterface
  interface Referee {
    /** The logit that what a tree would reach is its own. */
    float logit(float[] measures, Reach reach);
  }

  private record Graft(int end, int from, float logit, IntList reach) {}

  /** A tree so far: its cable, and how many free arms it has touched. */
  private static final class Stock {
    final Look look = new Look();
    int touched;
  }

  /** By arm: the greatest probability with which it was refused to a tree, and that tree's root. */
  final float[] refusals;

  final int[] refusers;

  /** By arm: the end by which that tree would have entered it. */
  final int[] refusedEnds;

  private final Wiring wiring;
  private final Junctions junctions;
  private final Joints joints;
  private final Referee referee;
  private final Map<Integer, Stock> stocks = new HashMap<>();
  private final List<Graft> grafts = new ArrayList<>();
  private final LongHeap best = new LongHeap();

  /** Whether the cable behind a joint is all that hangs together there, whichever way it runs. */
  private boolean whole;

  /** How many arms of the wiring's order have been looked from. */
  private int seen;

  Grafts(Wiring wiring, Referee referee) {
    this.wiring = wiring;
    this.referee = referee;
    junctions = wiring.junctions;
    joints = wiring.joints;
    refusals = new float[junctions.arms.size()];
    refusers = new int[refusals.length];
    refusedEnds = new int[refusals.length];
  }

  static Referee judge() {
    Judge.Scorer scorer = Judge.named("graft", MEASURES).scorer();
    return (measures, reach) -> scorer.logit(measures);
  }

  /** Grafts onto the somas and all that has been wired. */
  void ontoSomas() {
    survey();
    for (int soma = 0; soma < junctions.graph.somas(); soma++) {
      consider(soma, Graph.NONE);
    }
    graft(0);
  }

  /**
   * Then judges what is left as whole structures. An arbor whose stem is lost in a tangle may touch
   * its cell only by a twig, from which the way into it leads backward.
   */
  void wholeStructures() {
    whole = true;
    ontoSomas();
    whole = false;
  }

  /** Grafts onto what has been wired since the last call. */
  void ontoNewArms() {
    graft(survey());
  }

  private void graft(int firstNew) {
    considerFrom(firstNew);
    while (!best.isEmpty()) {
      Graft graft = grafts.get(best.remove());
      if (!wiring.isFree(graft.end >> 1)) {
        continue;
      }
      for (int i = 0; whole && i < graft.reach.size(); i++) {
        wiring.reserve(graft.reach.get(i) >> 1, wiring.root(graft.end, graft.from));
      }
      wiring.plant(graft.end, graft.from, graft.logit);
      wiring.grow(whole ? Wiring.Rule.RESERVED : Wiring.Rule.SURE);
      considerFrom(survey());
    }
    grafts.clear();
  }

  /** Adds the newly wired arms to their stocks, and returns the first one's place in the order. */
  private int survey() {
    int first = seen;
    for (; seen < wiring.order.size(); seen++) {
      int end = wiring.order.get(seen);
      Stock stock = stock(wiring.roots[end >> 1]);
      stock.look.add(junctions.look(end >> 1));
      IntList ends = junctions.ends(junctions.at(end ^ 1));
      for (int i = 0; i < ends.size(); i++) {
        stock.touched += wiring.isFree(ends.get(i) >> 1) ? 1 : 0;
      }
    }
    return first;
  }

  private Stock stock(int root) {
    return stocks.computeIfAbsent(root, unused -> new Stock());
  }

  private void considerFrom(int first) {
    for (int i = first; i < seen; i++) {
      int end = wiring.order.get(i);
      if (junctions.isJoint(junctions.at(end ^ 1))) {
        consider(junctions.at(end ^ 1), end);
      }
    }
  }

  private void consider(int junction, int from) {
    IntList ends = junctions.ends(junction);
    for (int i = 0; i < ends.size(); i++) {
      int end = ends.get(i);
      if (!wiring.isFree(end >> 1)) {
        continue;
      }
      int root = wiring.root(end, from);
      Reach reach = new Reach(wiring, end, root, whole);
      boolean unexplained = whole && reach.isUnexplained();
      if (whole
          && !unexplained
          && reach.look.grains()
              < new Reach(wiring, end, root, false).look.grains() + NEWS_GRAINS) {
        continue;
      }
      float logit = referee.logit(measure(end, from, root, reach), reach);
      float probability = Judge.probability(logit);
      if (logit > (unexplained ? WORTH_TAKING_UNEXPLAINED : WORTH_TAKING)) {
        // Where the cable touches the tree twice, the joints say which is the real fork.
        double cost = Joints.surprise(logit) + Joints.surprise(joint(from, end)) / 2;
        best.add((float) cost, grafts.size());
        grafts.add(new Graft(end, from, logit, reach.ends));
      } else if (probability > refusals[end >> 1]) {
        refusals[end >> 1] = probability;
        refusers[end >> 1] = root;
        refusedEnds[end >> 1] = end;
      }
    }
  }

  private float joint(int from, int end) {
    return joints.logit(from == Graph.NONE ? from : from ^ 1, end);
  }

  private float[] measure(int end, int from, int root, Reach reach) {
    Graph graph = junctions.graph;
    Stock stock = stock(root);
    Look parent = from == Graph.NONE ? stock.look : junctions.look(from >> 1);
    Measurements row = new Measurements(MEASURES);
    reach.describe(row);
    row.add(joint(from, end))
        .add(from == Graph.NONE)
        .add(wiring.owner(end >> 1) == root)
        .add(wiring.owner(end >> 1) != root && wiring.owner(end >> 1) != Graph.NONE)
        .add(graph.isSoma(root))
        .add(graph.somas() > 1)
        .addCount(stock.look.grains())
        .addCount(1000.0 * stock.touched / (stock.look.grains() + 100))
        .addCount(graph.distance(wiring.rootNode(root), junctions.node(end)) / graph.grainUm())
        .add(
            graph.position(wiring.rootNode(root)).z()
                == graph.position(junctions.node(end ^ 1)).z())
        .add(whole)
        .add(nearness(end, root))
        .add(reach.look.probability())
        .add(reach.look.bridged())
        .add(reach.look.flicker())
        .add(reach.look.girth());
    compare(reach.look, stock.look, row);
    compare(reach.look, parent, row);
    if (from == Graph.NONE) {
      opposite(end, root, row);
    } else {
      rivals(end, from ^ 1, root, row.skip(4));
    }
    return row.finish();
  }

  /** From 1 at a soma to 0 far from it: in its glare, the joints say little. */
  private double nearness(int end, int root) {
    Graph graph = junctions.graph;
    double radius = graph.isSoma(root) ? graph.radius(root) + graph.grainUm() : 0;
    return radius == 0 ? 0 : Math.min(1, radius / graph.distance(root, junctions.node(end)));
  }

  /** A neurite that only passes a soma leaves it again on the other side. */
  private void opposite(int end, int root, Measurements row) {
    int other = joints.opposites[end];
    boolean free = other != Graph.NONE && wiring.isFree(other >> 1);
    row.add(other != Graph.NONE)
        .add(free)
        .add(other == Graph.NONE ? 0 : joint(Graph.NONE, other))
        .add(
            free
                ? Math.abs(junctions.look(other >> 1).light() - junctions.look(end >> 1).light())
                : 0)
        .skip(9);
    if (free) {
      new Reach(wiring, other, root, whole).describe(row);
    } else {
      row.skip(Reach.MEASURES);
    }
  }

  private static void compare(Look look, Look with, Measurements row) {
    if (with.grains() == 0) {
      row.skip(6);
    } else {
      row.addContrast(look.light() - with.light())
          .addContrast(look.girth() - with.girth())
          .addContrast(look.flicker() - with.flicker());
    }
  }

  /** What else at the junction would explain the arm, or the one that arrives. */
  private void rivals(int end, int arriving, int root, Measurements row) {
    IntList ends = junctions.ends(junctions.at(end));
    int rival = Graph.NONE;
    double onward = -7;
    for (int i = 0; i < ends.size(); i++) {
      int other = ends.get(i);
      if (other != end && other != arriving) {
        onward = Math.max(onward, joints.logit(arriving, other));
        if (rival == Graph.NONE || together(other, end) > together(rival, end)) {
          rival = other;
        }
      }
    }
    row.add(joints.logit(end, arriving))
        .add(onward)
        .addCount(ends.size())
        .add(wiring.holds[arriving >> 1]);
    if (rival == Graph.NONE) {
      row.skip(5 + Reach.MEASURES);
      return;
    }
    row.add(joints.logit(rival, end))
        .add(joints.logit(end, rival))
        .add(joints.logit(arriving, rival))
        .add(wiring.isFree(rival >> 1))
        .add(wiring.roots[rival >> 1] == root);
    if (wiring.isFree(rival >> 1)) {
      new Reach(wiring, rival, root, whole).describe(row);
    } else {
      row.skip(Reach.MEASURES);
    }
  }

  private float together(int a, int b) {
    return joints.logit(a, b) + joints.logit(b, a);
  }
}
