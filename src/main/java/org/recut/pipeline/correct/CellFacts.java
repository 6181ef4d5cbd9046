package org.recut.pipeline.correct;

import org.recut.tree.Point;

/**
 * What is known of a cell without reading its tree.
 *
 * @param colour as 0xRRGGBB
 * @param confidence from 0 to 1 for the automatic tree; NaN if there was none
 * @param root in micrometres of the whole image
 * @param radiusUm of the root
 * @param drawn whether its tree is one that was saved from SNT, and so is corrected only there
 */
public record CellFacts(
    String name,
    int colour,
    double confidence,
    Point root,
    double radiusUm,
    double cableUm,
    boolean drawn) {}
