package org.recut.trace.separate;

import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;

/**
 * The end of tracing, in the image's micrometres.
 *
 * @param neurons a tree for each soma, in the somas' order and rooted in a node of type soma. Where
 *     there is no soma at all, the substantial structures instead, largest first, rooted at an end
 * @param unassigned the cable that no neuron has
 * @param review the places to look at, worst first
 */
public record Separation(List<Forest> neurons, Forest unassigned, List<ReviewPlace> review) {}
