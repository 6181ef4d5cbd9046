package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.learn.Judge;
import org.recut.learn.Measurements;
import org.recut.trace.separate.Junctions.Ends;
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

  /** A cell with less cable than this may be no more than the start of one neurite. */
  private static final double STUMP_GRAINS = 200;

  /** A stump needs only a structure that is so many times as long. */
  private static final double STUMP_PARTS = 2;

  /** What decides. */
  @FunctionalInterface
  interface Referee {
    /** The logit that what a tree would reach is its own. */
    float logit(float[] measures, Reach reach);
  }

  /**
   * The arms of a wiring are looked from in batches of this size, and so many batches at a time.
   */
  private static final int BATCH = 64;

  private static final int WAVE = 1 << 10;

  /**
   * The verdict on one arm.
   *
   * @param reach the arms that come with it, if it is a whole structure that is worth taking
   */
  private record Graft(int end, int from, float logit, Worth worth, int[] reach) {}

  private enum Worth {
    NOTHING,
    /** Only for as long as its tree has found nothing likelier. */
    TO_A_STUMP,
    TAKING
  }

  private static final int[] NO_ARMS = {};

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
  private final Supplier<Referee> referees;
  private final Referee referee;
  private final Job job;
  private final Map<Integer, Stock> stocks = new HashMap<>();
  private final List<Graft> grafts = new ArrayList<>();
  private final LongHeap best = new LongHeap();

  /** Whether the cable behind a joint is all that hangs together there, whichever way it runs. */
  private boolean whole;

  /** How many arms of the wiring's order have been looked from. */
  private int seen;

  /** Each thread takes a referee of its own. */
  Grafts(Wiring wiring, Supplier<Referee> referees, Job job) {
    this.wiring = wiring;
    this.referees = referees;
    this.job = job;
    referee = referees.get();
    junctions = wiring.junctions;
    joints = wiring.joints;
    refusals = new float[junctions.armCount()];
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
    consider(0, junctions.graph.somas(), (soma, by, into) -> judge(soma, Graph.NONE, by, into));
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
      if (!wiring.isFree(graft.end >> 1)
          || graft.worth == Worth.TO_A_STUMP
              && grains(wiring.root(graft.end, graft.from)) >= STUMP_GRAINS) {
        continue;
      }
      for (int i = 0; i < graft.reach.length; i++) {
        wiring.reserve(graft.reach[i] >> 1, wiring.root(graft.end, graft.from));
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
      Stock stock = stocks.computeIfAbsent(wiring.roots[end >> 1], unused -> new Stock());
      stock.look.add(junctions.look(end >> 1));
      Ends ends = junctions.ends(junctions.at(end ^ 1));
      for (int i = 0; i < ends.size(); i++) {
        stock.touched += wiring.isFree(ends.get(i) >> 1) ? 1 : 0;
      }
    }
    return first;
  }

  private void considerFrom(int first) {
    consider(
        first,
        seen,
        (i, by, into) -> {
          int end = wiring.order.get(i);
          if (junctions.isJoint(junctions.at(end ^ 1))) {
            judge(junctions.at(end ^ 1), end, by, into);
          }
        });
  }

  /** Lists the verdicts on the free arms at one of some places. It changes nothing. */
  @FunctionalInterface
  private interface Hearing {
    void hear(int place, Referee referee, List<Graft> into);
  }

  /** Hears a range of places, on all threads if it is long, and enters the verdicts in order. */
  private void consider(int from, int to, Hearing hearing) {
    if (to - from <= BATCH) {
      hear(from, to, hearing, referee).forEach(this::enter);
      return;
    }
    for (int wave = from; wave < to; wave += BATCH * WAVE) {
      int first = wave;
      job.map(
              Math.min(WAVE, (to - first + BATCH - 1) / BATCH),
              referees,
              (own, i) ->
                  hear(first + BATCH * i, Math.min(to, first + BATCH * (i + 1)), hearing, own))
          .forEach(verdicts -> verdicts.forEach(this::enter));
    }
  }

  private static List<Graft> hear(int from, int to, Hearing hearing, Referee by) {
    List<Graft> verdicts = new ArrayList<>();
    for (int place = from; place < to; place++) {
      hearing.hear(place, by, verdicts);
    }
    return verdicts;
  }

  private void judge(int junction, int from, Referee by, List<Graft> into) {
    Ends ends = junctions.ends(junction);
    for (int i = 0; i < ends.size(); i++) {
      int end = ends.get(i);
      if (!wiring.isFree(end >> 1)) {
        continue;
      }
      int root = wiring.root(end, from);
      Reach reach = new Reach(wiring, end, root, whole);
      boolean unexplained = whole && reach.isUnexplained();
      boolean needed = whole && isNeeded(reach);
      if (whole
          && !unexplained
          && !needed
          && reach.look.grains()
              < new Reach(wiring, end, root, false).look.grains() + NEWS_GRAINS) {
        continue;
      }
      float logit = by.logit(measure(end, from, root, reach), reach);
      boolean likely = logit > (unexplained ? WORTH_TAKING_UNEXPLAINED : WORTH_TAKING);
      Worth worth = likely ? Worth.TAKING : needed ? Worth.TO_A_STUMP : Worth.NOTHING;
      int[] arms = whole && worth != Worth.NOTHING ? reach.ends.toArray() : NO_ARMS;
      into.add(new Graft(end, from, logit, worth, arms));
    }
  }

  /**
   * Whether a seed or a sure soma would be left with a stump without this cable, which no other
   * tree touches. Its neurites must be somewhere, whatever the judge makes of the way to them.
   */
  private boolean isNeeded(Reach reach) {
    return junctions.graph.isSoma(reach.root)
        && StrandedSeeds.isCertain(junctions.graph, reach.root)
        && !reach.touchesOthers()
        && grains(reach.root) < Math.min(STUMP_GRAINS, reach.look.grains() / STUMP_PARTS);
  }

  private double grains(int root) {
    Stock stock = stocks.get(root);
    return stock == null ? 0 : stock.look.grains();
  }

  private void enter(Graft graft) {
    int arm = graft.end >> 1;
    float probability = Judge.probability(graft.logit);
    if (graft.worth != Worth.NOTHING) {
      // Where the cable touches the tree twice, the joints say which is the real fork.
      double cost =
          Joints.surprise(graft.logit) + Joints.surprise(joint(graft.from, graft.end)) / 2;
      best.add((float) cost, grafts.size());
      grafts.add(graft);
    } else if (probability > refusals[arm]) {
      refusals[arm] = probability;
      refusers[arm] = wiring.root(graft.end, graft.from);
      refusedEnds[arm] = graft.end;
    }
  }

  private float joint(int from, int end) {
    return joints.logit(from == Graph.NONE ? from : from ^ 1, end);
  }

  private float[] measure(int end, int from, int root, Reach reach) {
    Graph graph = junctions.graph;
    Stock stock = stocks.getOrDefault(root, new Stock());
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
    Ends ends = junctions.ends(junctions.at(end));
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
