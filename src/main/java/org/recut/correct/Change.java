package org.recut.correct;

import java.util.List;
import org.recut.analysis.Cell;

/**
 * What a correction does to the trees.
 *
 * @param summary a sentence for the user
 * @param cells those that are new or different, as they are afterwards
 * @param gone the names of the cells that are no more
 * @param moved the cable that changes hands, under the name of its new cell, or {@link #NO_CELL}
 */
public record Change(String summary, List<Cell> cells, List<String> gone, List<Cell> moved) {
  /** The name that unassigned cable goes by. */
  public static final String NO_CELL = "";
}
