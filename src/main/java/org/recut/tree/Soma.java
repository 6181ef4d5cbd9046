package org.recut.tree;

/**
 * Where a neuron is rooted: a cell body that was found, or a seed that was given.
 *
 * @param centre in micrometres
 * @param radiusUm 0 if unknown, and then measured from the foreground
 */
public record Soma(Point centre, double radiusUm) {}
