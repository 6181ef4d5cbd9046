package org.recut.correct;

import java.util.ArrayList;
import java.util.List;
import org.recut.analysis.Cell;
import org.recut.trace.somas.Somas;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;

/** Trees that are all in memory, and all near each other. */
final class HeldTrees implements TreeSource {
  final List<Arbor> arbors = new ArrayList<>();
  private final Gauge gauge;
  private final Clues clues;

  HeldTrees(Gauge gauge, List<Cell> cells, Forest unassigned, List<ReviewPlace> review) {
    this.gauge = gauge;
    clues = new Clues(review, Somas.none(), 0);
    cells.forEach(cell -> arbors.add(new Arbor(cell.name(), cell.forest(), gauge)));
    unassigned.trees().forEach(tree -> arbors.add(new Arbor(Change.NO_CELL, tree, gauge)));
  }

  @Override
  public Gauge gauge() {
    return gauge;
  }

  @Override
  public Clues clues() {
    return clues;
  }

  @Override
  public List<Arbor> near(Forest cable, double grains) {
    return List.copyOf(arbors);
  }

  @Override
  public Forest asStored(Forest tree) {
    return tree;
  }

  Editor.Edit apply(Correction correction, String cell) {
    Editor.Edit edit = new Editor(this).work(correction, cell);
    arbors.removeAll(edit.removed());
    arbors.addAll(edit.added());
    return edit;
  }
}
