package org.recut.trace.connect;

import org.recut.tree.Point;

/**
 * The voxels that a soma takes up, from which its fronts start. Nothing inside them is traced, so a
 * soma of any shape has no false branches.
 *
 * @param centre in the signal's frame
 * @param probability that it is a soma; 1 for a seed
 * @param voxels at least one
 */
public record SomaBody(Point centre, double radiusUm, double probability, int[] voxels) {}
