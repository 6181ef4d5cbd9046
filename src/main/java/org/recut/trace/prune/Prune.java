package org.recut.trace.prune;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.Job;
import org.recut.learn.Odds;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;

/**
 * The paper's TP stage. A learned judge gives each stretch of cable its probability, and what
 * cannot pay for itself even at long odds goes. Close calls stay for {@link Trim}.
 */
public final class Prune {
  /** No branch is too short, unless the user says so: the judges decide. */
  public static final double DEFAULT_MIN_BRANCH_UM = 0;

  /** Cable earns where it is more probable than this, and costs where it is less. */
  private static final double BREAK_EVEN = 0.25;

  /**
   * Cable beyond a stretch that goes stays as a structure of its own if it earns so many grains.
   */
  private static final double ALONE_GRAINS = 4;

  /**
   * What a node earns for cable that goes on beyond its tree. To the judge it looks like a blurred
   * tip, and cutting it would break a neurite wherever two territories meet.
   */
  private static final double ONWARD_GRAINS = 1;

  private final Graph graph;
  private final Territories territories;

  /** By node: the judge's probability, and 1 if it is to go. */
  private final FloatColumn judged;

  private final IntColumn lost;

  /** By territory: 1 if an earlier one has lost a node at its border since it was last weighed. */
  private final AtomicIntegerArray outdated;

  private Prune(Graph graph, Territories territories, FloatColumn judged, IntColumn lost) {
    this.graph = graph;
    this.territories = territories;
    this.judged = judged;
    this.lost = lost;
    outdated = new AtomicIntegerArray(territories.count());
  }

  /** The skeleton without improbable cable, and without terminal branches shorter than a length. */
  public static Skeleton run(Skeleton skeleton, double minBranchUm, Job job) {
    job.monitor().begin("prune", 0);
    try (Graph graph = Graph.of(skeleton, job)) {
      try (Territories territories = new Territories(graph, job);
          FloatColumn judged = FloatColumn.filled(graph.size(), 0, job);
          IntColumn lost = IntColumn.filled(graph.size(), 0, job)) {
        Prune prune = new Prune(graph, territories, judged, lost);
        prune.decide(job);
        prune.cut(job);
      }
      ShortBranches.remove(graph, minBranchUm);
      return graph.toSkeleton(job);
    }
  }

  /** Without the judge, for tubes that are no neurites. */
  public static Skeleton byLength(Skeleton skeleton, double minBranchUm) {
    Graph graph = Graph.of(skeleton);
    ShortBranches.remove(graph, minBranchUm);
    return graph.toSkeleton();
  }

  /**
   * A territory depends on what earlier ones lose at its border, and a loss only leads to further
   * losses. So weighing again until nothing changes ends the same way in any order of threads.
   */
  private void decide(Job job) {
    job.forEach(territories.count(), this::judge);
    for (int[] due = due(); due.length > 0; due = due()) {
      int[] again = due;
      job.forEach(again.length, i -> weigh(again[i], territories.tree(again[i])));
    }
  }

  private int[] due() {
    return IntStream.range(0, outdated.length()).filter(i -> outdated.get(i) == 1).toArray();
  }

  private void judge(int territory) {
    RootedTree tree = territories.tree(territory);
    float[] probabilities = CableJudge.NEARBY.probabilities(tree);
    for (int member = 0; member < tree.size(); member++) {
      judged.set(tree.node(member), probabilities[member]);
    }
    weigh(territory, tree);
  }

  private void weigh(int territory, RootedTree tree) {
    outdated.getAndSet(territory, 0);
    float[] probabilities = new float[tree.size()];
    for (int member = 0; member < tree.size(); member++) {
      probabilities[member] = judged.get(tree.node(member));
    }
    int[] links = new int[tree.size()];
    for (int member = 1; member < links.length; member++) {
      links[member]++;
      links[tree.parent(member)]++;
    }
    var worth = BestSubtree.worth(tree, probabilities, BREAK_EVEN);
    double[] earned =
        BestSubtree.earnings(
            tree,
            member ->
                worth.applyAsDouble(member)
                    + (neighbours(tree.node(member)) > links[member] ? ONWARD_GRAINS : 0));
    boolean[] kept = new boolean[tree.size()];
    for (int member = 0; member < kept.length; member++) {
      int node = tree.node(member);
      if (graph.isSoma(node)) {
        kept[member] = true;
        continue;
      }
      kept[member] =
          member > 0 && kept[tree.parent(member)]
              ? earned[member] >= 0
              : earned[member] >= ALONE_GRAINS && probabilities[member] >= BREAK_EVEN;
      if (!kept[member] && lost.get(node) == 0) {
        lose(node, territory);
      }
    }
  }

  /** A node's degree, without the neighbours that earlier territories have lost. */
  private int neighbours(int node) {
    int count = 0;
    for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
      int next = graph.target(link);
      count += lost.get(next) == 1 && territories.home(next) < territories.home(node) ? 0 : 1;
    }
    return count;
  }

  private void lose(int node, int territory) {
    lost.set(node, 1);
    for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
      if (territories.home(graph.target(link)) > territory) {
        outdated.getAndSet(territories.home(graph.target(link)), 1);
      }
    }
  }

  private void cut(Job job) {
    job.forRanges(
        graph.size(),
        (from, to) -> {
          for (int node = Math.max(from, graph.somas()); node < to; node++) {
            if (graph.odds(node) == Odds.UNJUDGED) {
              graph.mark(node, Skeleton.PLAIN);
            }
            graph.setOdds(node, Odds.ofProbability(judged.get(node)));
          }
        });
    for (int node = graph.somas(); node < graph.size(); node++) {
      while (lost.get(node) == 1 && graph.degree(node) > 0) {
        graph.cut(graph.firstLink(node));
      }
    }
  }
}
