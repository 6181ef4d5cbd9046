package org.recut.pipeline.correct;

import java.util.List;
import org.recut.analysis.Cell;
import org.recut.tree.Forest;

/** The whole trees that come near a part of the image. */
public record TreesInView(List<Cell> cells, Forest unassigned) {}
