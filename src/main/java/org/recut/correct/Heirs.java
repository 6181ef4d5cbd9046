package org.recut.correct;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.recut.learn.Judge;
import org.recut.tree.Forest;

/**
 * Finds the cell, if there is one, that continues into cable which a person has taken from another.
 * That has a judge of its own: other unassigned cable has been offered to every cell before.
 */
final class Heirs {
  /** Cable is left unassigned unless a cell is more likely than this to own it. */
  private static final double LIKELY = 0.5;

  private final Draft draft;

  Heirs(Draft draft) {
    this.draft = draft;
  }

  /** Takes a branch from its cell, and returns the name of the cell that gets it. */
  Optional<String> ofBranch(Part part) {
    return draft.release(part).flatMap(piece -> bequeath(piece, part.arbor().cell()));
  }

  private Optional<String> bequeath(Arbor piece, String loser) {
    Optional<Move> move = heir(piece, loser);
    if (move.isEmpty()) {
      draft.note(Change.NO_CELL, piece.forest());
    }
    return move.map(it -> draft.make(it).cell());
  }

  /**
   * Removes a cell, and says in a sentence who gets its cable. A false soma is mostly a swelling on
   * another cell's neurite, which then runs on through it. Failing that, each stem is on its own.
   */
  String ofCell(Arbor cell) {
    Set<String> heirs = new LinkedHashSet<>();
    draft.remove(cell);
    double left = 0;
    for (Arbor whole : draft.addUnassigned(withoutSoma(cell.forest()))) {
      List<Arbor> pieces = new ArrayList<>(List.of(whole));
      if (cell.hasSoma() && heir(whole, cell.cell()).isEmpty()) {
        draft.remove(whole);
        pieces = draft.addUnassigned(stems(cell));
      }
      for (Arbor piece : pieces) {
        Optional<String> heir = bequeath(piece, cell.cell());
        heir.ifPresent(heirs::add);
        left += heir.isPresent() ? 0 : piece.belowUm(0);
      }
    }
    String unassigned = Editor.um(left) + " are left unassigned.";
    return heirs.isEmpty()
        ? left > 0 ? " Its " + unassigned : ""
        : " Its cable goes to "
            + String.join(" and ", heirs)
            + (left > 0 ? "; " + unassigned : ".");
  }

  /** A cell's neurites, each on its own. */
  static Forest stems(Arbor cell) {
    Splice stems = new Splice();
    stems.add(cell, node -> !cell.isSoma(node), Arbor.NONE);
    return stems.build();
  }

  /** The soma becomes a node as thick as the neurites at it. */
  static Forest withoutSoma(Forest tree) {
    Forest.Builder plain = new Forest.Builder();
    for (int node = 0; node < tree.size(); node++) {
      boolean soma = tree.type(node) == Forest.SOMA;
      plain.add(
          soma ? Forest.DENDRITE : tree.type(node),
          tree.position(node),
          tree.radius(soma ? Math.min(node + 1, tree.size() - 1) : node),
          tree.parent(node));
    }
    return plain.build();
  }

  private Optional<Move> heir(Arbor piece, String loser) {
    List<Move> moves = new ArrayList<>();
    for (Arbor host : draft.near(piece.forest(), Touch.FARTHEST)) {
      if (host.isCell() && !host.cell().equals(loser)) {
        moves.addAll(moves(piece, host));
      }
    }
    // Only a person may draw cable across a gap.
    moves.removeIf(move -> move.gap() > Arbor.REACH);
    return likeliest(moves).filter(move -> probability(move) > LIKELY);
  }

  /** The moves of a whole piece, from wherever it touches a host. */
  static List<Move> moves(Arbor piece, Arbor host) {
    return Touch.between(piece, host).stream()
        .map(touch -> new Move(Part.whole(piece, touch.node()), host, touch.hostNode()))
        .toList();
  }

  static Optional<Move> likeliest(List<Move> moves) {
    return moves.stream()
        .map(move -> Map.entry(move, probability(move)))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  static float[] signs(Move move) {
    return Signs.ofJoin(move, 0, List.of());
  }

  /** That a piece which a person has set free grows from there. */
  static float probability(Move move) {
    return Judge.named("heir", Signs.JOIN_MEASURES).scorer().probability(signs(move));
  }
}
