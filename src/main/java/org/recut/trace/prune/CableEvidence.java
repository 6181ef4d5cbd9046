package org.recut.trace.prune;

import org.recut.base.Ranks;
import org.recut.learn.Measurements;
import org.recut.learn.Odds;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;
import org.recut.tree.PointIndex;

/**
 * What speaks for and against each stretch of a tree: the odds, brightness and width of the cable
 * before and beyond it, what hangs from it, and how its strand leaves the rest. Lengths count in
 * grains, and brightness only in ratios.
 */
final class CableEvidence {
  /** The measurements of the cable nearby... */
  static final int NEARBY = 49;

  /** ...and with them those against the whole cell, which must wait until that is known. */
  static final int IN_ITS_CELL = NEARBY + 6;

  /** Averages along the cable fade over these lengths. */
  private static final float[] SPANS = {2, 7, 25};

  /** What is averaged: the logit, log brightness, log radius, and being bridged. */
  private static final int TRAITS = 4;

  private static final int LIGHT = 1;
  private static final int RUNNING = SPANS.length * TRAITS;
  private static final double APART_GRAINS = 5;

  /** Consecutive members are so alike that only one in so many is measured. */
  private static final int EVERY = 2;

  /** Takes the measurements of some consecutive members of a strand. */
  @FunctionalInterface
  interface Sink {
    void accept(int[] strand, int from, int to, float[] measurements);
  }

  private final RootedTree tree;
  private final Graph graph;
  private final boolean inItsCell;
  private final Strands strands;
  private final Measurements row;
  private final float[] steps;
  private final float[] traits;

  /** By member, the running averages toward the root. */
  private final float[] before;

  /** By member, of its subtree: the length, the believed length, and what the best part earns. */
  private final float[] length;

  private final float[] believed;
  private final double[] earned;
  private final float[] brightestBeyond;

  /** By member, of the way from the root: its length, its present loss, and its greatest. */
  private final float[] depth;

  private final float[] loss;
  private final float[] worstLoss;
  private final float[] cellLight = new float[2];

  private CableEvidence(RootedTree tree, boolean inItsCell) {
    this.tree = tree;
    this.inItsCell = inItsCell;
    graph = tree.graph();
    strands = Strands.of(tree);
    row = new Measurements(inItsCell ? IN_ITS_CELL : NEARBY);
    int size = tree.size();
    steps = new float[size];
    traits = new float[TRAITS * size];
    before = new float[RUNNING * size];
    depth = new float[size];
    loss = new float[size];
    worstLoss = new float[size];
    for (int member = 0; member < size; member++) {
      descend(member);
    }
    length = new float[size];
    believed = new float[size];
    brightestBeyond = new float[size];
    for (int member = size - 1; member > 0; member--) {
      ascend(member);
    }
    earned = BestSubtree.earnings(tree, member -> steps[member] * (probability(member) - 0.5));
  }

  /** Measures every member but a soma, strand by strand. */
  static void measure(RootedTree tree, boolean inItsCell, Sink sink) {
    CableEvidence evidence = new CableEvidence(tree, inItsCell);
    if (inItsCell) {
      evidence.weighCell();
    }
    PointIndex weightier = new PointIndex(tree.size(), APART_GRAINS * tree.graph().grainUm());
    for (int first : evidence.strands.firsts()) {
      if (!evidence.isSoma(first)) {
        int[] strand = evidence.strands.members(first);
        evidence.measure(strand, weightier, sink);
        for (int member : strand) {
          weightier.add(evidence.position(member));
        }
      }
    }
  }

  private float probability(int member) {
    return graph.probability(tree.node(member));
  }

  private boolean isSoma(int member) {
    return graph.isSoma(tree.node(member));
  }

  private Point position(int member) {
    return graph.position(tree.node(member));
  }

  private float light(int member) {
    return traits[TRAITS * member + LIGHT];
  }

  private void descend(int member) {
    int node = tree.node(member);
    int at = TRAITS * member;
    traits[at] = Odds.logit(graph.odds(node)) / 2;
    traits[at + LIGHT] = Measurements.log2(graph.brightness(node));
    traits[at + 2] = Measurements.log2(0.3f + graph.radius(node) / (float) graph.grainUm());
    traits[at + 3] = graph.has(node, Skeleton.BRIDGED) ? 1 : 0;
    int parent = tree.parent(member);
    boolean first = member == 0 || isSoma(parent);
    steps[member] = first ? 1 : (float) (tree.step(member) / graph.grainUm());
    blend(member, first ? -1 : parent, steps[member], before, member, parent);
    if (!first) {
      depth[member] = depth[parent] + steps[member];
      loss[member] = Math.max(0, loss[parent] + steps[member] * (0.6f - probability(member)));
      worstLoss[member] = Math.max(worstLoss[parent], loss[member]);
    }
  }

  /**
   * One step of the running averages, from one row of an array to another; none before the first.
   */
  private void blend(int member, int earlier, float step, float[] averages, int to, int from) {
    for (int span = 0; span < SPANS.length; span++) {
      float share = step / (step + SPANS[span]);
      for (int trait = 0; trait < TRAITS; trait++) {
        int i = span * TRAITS + trait;
        float own = traits[TRAITS * member + trait];
        float old = earlier < 0 ? own : averages[RUNNING * from + i];
        averages[RUNNING * to + i] = old + share * (own - old);
      }
    }
  }

  private void ascend(int member) {
    int parent = tree.parent(member);
    length[member] += steps[member];
    believed[member] += steps[member] * probability(member);
    brightestBeyond[member] =
        Math.max(brightestBeyond[member], graph.brightness(tree.node(member)));
    length[parent] += length[member];
    believed[parent] += believed[member];
    brightestBeyond[parent] = Math.max(brightestBeyond[parent], brightestBeyond[member]);
  }

  /** The usual and the high brightness of the cell's likely cable. */
  private void weighCell() {
    float[] lights = new float[tree.size()];
    int count = 0;
    for (int member = 0; member < lights.length; member++) {
      lights[count] = light(member);
      count += probability(member) > 0.5 && !isSoma(member) ? 1 : 0;
    }
    count = Math.max(1, count);
    cellLight[0] = Ranks.select(lights, 0, count, count / 2);
    cellLight[1] = Ranks.select(lights, count / 2, count, count * 19 / 20);
  }

  private void measure(int[] strand, PointIndex weightier, Sink sink) {
    int last = strand.length - 1;
    float[] beyond = new float[RUNNING * strand.length];
    float[] apart = new float[strand.length];
    float meanLogit = 0;
    float meanLight = 0;
    float meanApart = 0;
    for (int i = last; i >= 0; i--) {
      blend(
          strand[i],
          i == last ? -1 : i + 1,
          i == last ? 0 : steps[strand[i + 1]],
          beyond,
          i,
          i + 1);
      Point at = position(strand[i]);
      apart[i] =
          i % EVERY == 0 || i == last
              ? (float) (weightier.distance(weightier.nearest(at), at) / graph.grainUm())
              : apart[i + 1];
      meanLogit += traits[TRAITS * strand[i]] / strand.length;
      meanLight += light(strand[i]) / strand.length;
      meanApart += apart[i] / strand.length;
    }
    int fork = Math.max(0, tree.parent(strand[0]));
    float start = depth[strand[0]] - steps[strand[0]];
    float whole = depth[strand[last]] - start;
    for (int i = 0; i <= last; i += EVERY) {
      int member = strand[i];
      addAverages(member, before, member);
      addAverages(member, beyond, i);
      addPlace(member);
      row.addLog(1 + Math.min(60, depth[member] - start));
      row.addLog(1 + Math.min(60, depth[strand[last]] - depth[member]));
      row.addLog(1 + Math.min(200, whole));
      row.add(meanLogit);
      row.addBounded((meanLight - before[RUNNING * fork + TRAITS + LIGHT]) / 2);
      row.add(traits[TRAITS * fork + 2]);
      row.add(isSoma(fork));
      row.add(apart[i]);
      row.add(apart[last]);
      row.add(meanApart);
      row.add(straightness(strand, i, 4));
      row.add(straightness(strand, i, 12));
      Point run = position(strand[last]).minus(position(fork)).unit();
      row.add(Math.abs(run.z()));
      row.add(graph.degree(tree.node(strand[last])) > 1);
      if (inItsCell) {
        addCell(member, beyond[RUNNING * i + TRAITS + LIGHT], meanLight);
      }
      sink.accept(strand, i, Math.min(strand.length, i + EVERY), row.finish());
    }
  }

  private void addAverages(int member, float[] averages, int index) {
    for (int i = 0; i < RUNNING; i++) {
      float average = averages[RUNNING * index + i];
      if (i % TRAITS == LIGHT) {
        row.addBounded((average - light(member)) / 2);
      } else {
        row.add(average);
      }
    }
  }

  private void addPlace(int member) {
    int node = tree.node(member);
    row.add(traits[TRAITS * member]);
    row.add(graph.odds(node) == Odds.UNJUDGED);
    row.add(graph.has(node, Skeleton.AT_BORDER));
    row.add(isSoma(0));
    row.addLog(1 + Math.min(400, length[member]));
    row.add(believed[member] / (length[member] + 1e-3));
    row.addLog(1 + Math.min(200, Math.max(0, earned[member])));
    row.addBounded(
        (Measurements.log2(Math.max(brightestBeyond[member], graph.brightness(node)))
                - light(member))
            / 2);
    row.addLog(1 + Math.min(30, depth[member]));
    row.addLog(1 + loss[member]);
    row.addLog(1 + worstLoss[member]);
  }

  private void addCell(int member, float lightBeyond, float strandLight) {
    row.addBounded((light(member) - cellLight[0]) / 3);
    row.addBounded((light(member) - cellLight[1]) / 3);
    row.addBounded((lightBeyond - cellLight[1]) / 3);
    row.addBounded((strandLight - cellLight[1]) / 3);
    row.add(believed[0] / (length[0] + 1e-3));
    row.addLog(1 + Math.min(500, believed[0]));
  }

  /** The straight distance over so many members either way, as a share of that along the cable. */
  private double straightness(int[] strand, int at, int reach) {
    int from = strand[Math.max(0, at - reach)];
    int to = strand[Math.min(strand.length - 1, at + reach)];
    double straight = position(from).distance(position(to)) / graph.grainUm();
    return (straight + 1) / (depth[to] - depth[from] + 1);
  }
}
