package org.recut.tree;

/**
 * A place that a proofreader should look at: one row of {@code review.csv}.
 *
 * @param position in micrometres
 * @param neuron the neuron's position in its run's list, from 0; or {@link #NO_NEURON}
 * @param reason a fixed keyword, such as {@code bridge} or {@code crossing}
 * @param detail what was seen there, in a few words
 * @param priority roughly the micrometres of cable that are expected to be wrong because of it
 */
public record ReviewPlace(
    Point position, int neuron, String reason, String detail, double priority) {
  /** The place belongs to cable that no neuron has. */
  public static final int NO_NEURON = -1;
}
