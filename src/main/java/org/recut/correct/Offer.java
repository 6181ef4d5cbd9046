package org.recut.correct;

import java.util.Optional;

/**
 * A correction that might be proposed.
 *
 * @param part the cable that would change hands
 * @param move how it would be joined; nothing if it would only be cut off
 * @param gainUm the cable that it is expected to put right
 */
record Offer(Part part, Optional<Move> move, double gainUm) {
  /** Another offer is the same question if they have this share of its cable in common. */
  private static final double SAME = 0.75;

  Offer worth(double otherUm) {
    return new Offer(part, move, otherUm);
  }

  /** The cell that would get the part, or {@link Change#NO_CELL}. */
  String heir() {
    return move.map(it -> it.host().cell()).orElse(Change.NO_CELL);
  }

  /** Whether it cannot be right if that part is not for that heir. */
  boolean fallsWith(Part refused, String refusedHeir) {
    if (!part.arbor().equals(refused.arbor())) {
      return false;
    }
    double least = Math.min(part.cableUm(), refused.cableUm());
    double most = Math.max(part.cableUm(), refused.cableUm());
    // What is not to be cut off is not to be given away either.
    return (refusedHeir.equals(Change.NO_CELL) || refusedHeir.equals(heir()))
        && least >= SAME * most
        && part.sharedUm(refused) >= SAME * most;
  }

  Question question() {
    Arbor source = part.arbor();
    String cable = Editor.um(part.cableUm());
    if (move.isEmpty()) {
      return new Question(
          source.middleUm(part.cut()),
          source.cell(),
          "contact",
          "Cut " + cable + " from " + source.cell() + "?",
          gainUm,
          Editor.cutAt(source, part.cut()));
    }
    Move it = move.get();
    String text =
        source.equals(it.host())
            ? "Let " + cable + " of " + heir() + " grow from the branch beside it?"
            : source.isCell()
                ? "Give " + cable + " of " + source.cell() + " to " + heir() + "?"
                : "Join " + cable + " of unassigned cable to " + heir() + "?";
    String reason = it.gap() > Touch.PASSING ? "bridge" : source.isCell() ? "crossing" : "contact";
    return new Question(source.um(part.start()), heir(), reason, text, gainUm, it.correction());
  }
}
