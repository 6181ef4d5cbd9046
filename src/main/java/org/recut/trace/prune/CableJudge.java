package org.recut.trace.prune;

import org.recut.learn.Judge;
import org.recut.trace.skeleton.RootedTree;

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
    Judge.Scorer scorer = Judge.named(title, measurements).scorer();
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
}
