package org.recut.correct;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.recut.tree.Forest;

/** Finds the cell, if there is one, that continues into cable which its own cell has lost. */
final class Heirs {
  /** What is known of cable that a person has cut off, as a logit of the judge of cuts. */
  private static final double SURELY_STRAY = 2;

  /** Cable is left unassigned unless a cell is more likely than this to own it. */
  private static final double LIKELY = 0.5;

  private final Draft draft;

  Heirs(Draft draft) {
    this.draft = draft;
  }

  /** Takes a branch from its cell, and returns the name of the cell that gets it. */
  Optional<String> ofBranch(Part part) {
    Optional<Move> move = heir(part);
    if (move.isPresent()) {
      draft.make(move.get());
    } else {
      draft.release(part).ifPresent(free -> draft.note(Change.NO_CELL, free.forest()));
    }
    return move.map(it -> it.host().cell());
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
      if (cell.hasSoma() && heir(Part.whole(whole, 0)).isEmpty()) {
        draft.remove(whole);
        Splice stems = new Splice();
        stems.add(whole, node -> node > 0 && !isInSoma(cell, whole, node), Arbor.NONE);
        pieces = draft.addUnassigned(stems.build());
      }
      for (Arbor piece : pieces) {
        Optional<Move> move = heir(Part.whole(piece, 0));
        if (move.isPresent()) {
          heirs.add(draft.make(move.get()).cell());
        } else {
          draft.note(Change.NO_CELL, piece.forest());
          left += piece.belowUm(0);
        }
      }
    }
    String unassigned = Editor.um(left) + " are left unassigned.";
    return heirs.isEmpty()
        ? left > 0 ? " Its " + unassigned : ""
        : " Its cable goes to "
            + String.join(" and ", heirs)
            + (left > 0 ? "; " + unassigned : ".");
  }

  /** Whether a node only divides one of the edges from what was the soma's centre. */
  private static boolean isInSoma(Arbor cell, Arbor whole, int node) {
    int above = node;
    while (whole.isInserted(above)) {
      above = whole.parent(above);
    }
    return cell.hasSoma() && above == 0;
  }

  /** The soma becomes a node as thick as the neurites at it. */
  private static Forest withoutSoma(Forest tree) {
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

  private Optional<Move> heir(Part part) {
    Inquiry inquiry = Inquiry.of(part.arbor(), draft);
    Optional<Move> best = Optional.empty();
    double most = LIKELY;
    for (Arbor host : inquiry.others) {
      Optional<Move> move = host.isCell() ? likeliest(inquiry, part, host) : Optional.empty();
      double kinship = move.map(it -> inquiry.kinshipIfStray(it, SURELY_STRAY)).orElse(0f);
      if (kinship > most) {
        most = kinship;
        best = move;
      }
    }
    return best;
  }

  /** Of the places where a part touches a host, the one that it most likely grows from. */
  static Optional<Move> likeliest(Inquiry inquiry, Part part, Arbor host) {
    Optional<Move> best = Optional.empty();
    double most = 0;
    for (Move move : inquiry.movesOf(part, host)) {
      double kinship = inquiry.kinshipIfStray(move, SURELY_STRAY);
      if (kinship > most) {
        most = kinship;
        best = Optional.of(move);
      }
    }
    return best;
  }
}
