package org.recut.correct;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.tree.Forest;

/** The trees as they would be after some steps, none of which has touched their source. */
final class Draft implements TreeSource {
  private final TreeSource source;
  private final List<Arbor> removed = new ArrayList<>();
  private final List<Arbor> added = new ArrayList<>();
  private final List<Cell> moved = new ArrayList<>();

  Draft(TreeSource source) {
    this.source = source;
  }

  @Override
  public Gauge gauge() {
    return source.gauge();
  }

  @Override
  public Clues clues() {
    return source.clues();
  }

  @Override
  public List<Arbor> near(Forest cable, double grains) {
    List<Arbor> near = new ArrayList<>(source.near(cable, grains));
    near.removeAll(removed);
    near.addAll(added);
    return near;
  }

  @Override
  public Forest asStored(Forest tree) {
    return source.asStored(tree);
  }

  void remove(Arbor arbor) {
    if (!added.remove(arbor)) {
      removed.add(arbor);
    }
  }

  Arbor add(String cell, Forest tree) {
    Arbor arbor = new Arbor(cell, asStored(tree), gauge());
    added.add(arbor);
    return arbor;
  }

  /** Adds each tree that has any cable as a structure of no cell's. */
  List<Arbor> addUnassigned(Forest trees) {
    return trees.trees().stream()
        .filter(tree -> tree.size() > 1)
        .map(tree -> add(Change.NO_CELL, tree))
        .toList();
  }

  /** Replaces an arbor by what is left of it. A cell with no soma ends with its last cable. */
  void shrink(Arbor arbor, Forest rest) {
    remove(arbor);
    if (!arbor.isCell()) {
      addUnassigned(rest);
    } else if (rest.size() > (arbor.hasSoma() ? 0 : 1)) {
      add(arbor.cell(), rest);
    }
  }

  /** Takes a part from its arbor, and returns it as unassigned cable unless it is a mere node. */
  Optional<Arbor> release(Part part) {
    shrink(part.arbor(), Splice.without(part));
    return addUnassigned(Splice.of(part)).stream().findFirst();
  }

  /** Makes a move, and returns its host as that is afterwards. */
  Arbor make(Move move) {
    Part part = move.part();
    Arbor host = move.host();
    if (!part.arbor().equals(host)) {
      shrink(part.arbor(), Splice.without(part));
    }
    Splice shown = new Splice();
    shown.add(part, shown.add(host, node -> node == move.node(), move.node()));
    note(host.cell(), shown.build());
    remove(host);
    return add(host.cell(), Splice.joined(move));
  }

  /** Notes that some cable changes hands. */
  void note(String newCell, Forest cable) {
    moved.add(new Cell(newCell, cable));
  }

  Editor.Edit finish(Correction exact, String cell, String summary) {
    List<Cell> cells =
        added.stream().filter(Arbor::isCell).map(it -> new Cell(it.cell(), it.forest())).toList();
    List<String> gone =
        removed.stream()
            .filter(Arbor::isCell)
            .map(Arbor::cell)
            .filter(name -> cells.stream().noneMatch(it -> it.name().equals(name)))
            .toList();
    return new Editor.Edit(
        new Decision(exact, true, cell),
        List.copyOf(removed),
        List.copyOf(added),
        new Change(summary, cells, gone, List.copyOf(moved)));
  }
}
