package org.recut.trace.separate;

import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;

/**
 * The end of tracing, in the image's micrometres. Both lists of trees make a tree when it is asked
 * for, and large ones last as long as the job that made them: see {@link org.recut.tree.Shelf}.
 *
 * @param neurons a tree for each soma, in the somas' order and rooted in a node of type soma. Where
 *     there is no soma at all, the substantial structures instead, largest first, rooted at an end
 * @param strays the structures that no neuron has, greatest first
 * @param review the places to look at, worst first
 */
public record Separation(
    List<Forest> neurons, List<Forest> strays, List<ReviewPlace> review, Doubts doubts) {
  /** All the strays together. */
  public Forest unassigned() {
    return Forest.of(strays);
  }

  /**
   * How far the result can be trusted, by the judges' probabilities.
   *
   * @param confidences by neuron, from 0 to 1: the f1 that its tree can be expected to score
   *     against the true one, times the probability of its soma
   * @param wrongUm the neurons' cable that is expected to be no neurite, or not that neuron's
   * @param improbableUm the part of that which is expected to be no neurite
   * @param cutOffUm the unassigned cable that is expected to be neurite which was cut off from a
   *     cell in the image, whether or not that cell was found
   * @param passingUm the unassigned cable that is expected to be fibres which come from outside
   * @param fibres how many structures are unassigned, not counting debris
   * @param droppedClaims how many choices G-Cut left out, where cells were too entangled
   * @param solverFailures how often its solver found no optimum
   */
  public record Doubts(
      List<Double> confidences,
      double wrongUm,
      double improbableUm,
      double cutOffUm,
      double passingUm,
      int fibres,
      int droppedClaims,
      int solverFailures) {}
}
