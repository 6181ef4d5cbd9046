package org.recut.trace.prune;

import java.util.List;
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

  private Prune() {}

  /** The skeleton without improbable cable, and without terminal branches shorter than a length. */
  public static Skeleton run(Skeleton skeleton, double minBranchUm, Job job) {
    job.monitor().begin("prune", 0);
    Graph graph = Graph.of(skeleton);
    List<RootedTree> trees = Territories.of(graph);
    List<float[]> judged =
        job.map(trees.size(), i -> CableJudge.NEARBY.probabilities(trees.get(i)));
    for (int i = 0; i < trees.size(); i++) {
      cut(trees.get(i), judged.get(i));
    }
    ShortBranches.remove(graph, minBranchUm);
    return graph.toSkeleton();
  }

  /** Without the judge, for tubes that are no neurites. */
  public static Skeleton byLength(Skeleton skeleton, double minBranchUm) {
    Graph graph = Graph.of(skeleton);
    ShortBranches.remove(graph, minBranchUm);
    return graph.toSkeleton();
  }

  private static void cut(RootedTree tree, float[] probabilities) {
    Graph graph = tree.graph();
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
                    + (graph.degree(tree.node(member)) > links[member] ? ONWARD_GRAINS : 0));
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
      graph.setOdds(node, Odds.ofProbability(probabilities[member]));
      while (!kept[member] && graph.degree(node) > 0) {
        graph.cut(graph.firstLink(node));
      }
    }
  }
}
