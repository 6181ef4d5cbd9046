package org.recut.trace.prune;

import org.recut.learn.Judge;
import org.recut.learn.Odds;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;

/** The two learned judges of cable. */
enum CableJudge {
  /** Before cells are told apart, by the cable nearby. */
  NEARBY("cable", CableEvidence.NEARBY),
  /** Afterwards, by the rest of its cell too. */
  IN_ITS_CELL("twig", CableEvidence.IN_ITS_CELL);

  final String title;
  final int measurements;

  CableJudge(String title, int measurements) {
    this.title = title;
    this.measurements = measurements;
  }

  /** By member, the probability that it is a neurite's. */
  float[] probabilities(RootedTree tree) {
    float[] probabilities = new float[tree.size()];
    Judge.Scorer scorer =
        Judge.named(isPlain(tree) ? title + "-plain" : title, measurements).scorer();
    CableEvidence.measure(
        tree,
        this == IN_ITS_CELL,
        (strand, from, to, evidence) -> {
          float probability = scorer.probability(evidence);
          for (int i = from; i < to; i++) {
            probabilities[strand[i]] = probability;
          }
        });
    return probabilities;
  }

  /**
   * Whether most of a tree's voxels have no odds. Without those, a judge that has learnt to
   * distrust a tissue's fibrils takes plain neurites for them, so such trees have judges of their
   * own.
   */
  private static boolean isPlain(RootedTree tree) {
    Graph graph = tree.graph();
    int plain = 0;
    for (int member = 1; member < tree.size(); member++) {
      int node = tree.node(member);
      plain += graph.odds(node) == Odds.UNJUDGED || graph.has(node, Skeleton.PLAIN) ? 1 : 0;
    }
    return 2 * plain >= tree.size();
  }
}
