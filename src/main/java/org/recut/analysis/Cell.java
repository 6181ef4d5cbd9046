package org.recut.analysis;

import java.util.List;
import org.recut.tree.Forest;

/** A neuron and what it is called. It has several roots if it was traced in pieces. */
public record Cell(String name, Forest forest) {
  public static List<Forest> forests(List<Cell> cells) {
    return cells.stream().map(Cell::forest).toList();
  }
}
