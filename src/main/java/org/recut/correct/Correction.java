package org.recut.correct;

import java.util.Locale;
import java.util.Optional;
import org.recut.tree.Point;

/**
 * One change to the trees. It names places and no nodes, so it means the same after a rerun.
 * Positions are in micrometres of the whole image.
 *
 * @param to the second place, or the first again. That of a cut lies on the cable beyond it.
 * @param severed where the cable that is joined leaves its old tree, if that is not to be found out
 * @param radiusUm of a soma that is added, or 0 if that is to be found out
 */
public record Correction(
    Action action, Point at, Point to, Optional<Point> severed, double radiusUm) {
  /** What is done. */
  public enum Action {
    ADD_SOMA,
    REMOVE_SOMA,
    CUT,
    JOIN,
    GIVE;

    /** As its flag spells it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A new cell, which takes its neurites from whoever has them. */
  public static Correction addSoma(Point centre, double radiusUm) {
    return new Correction(Action.ADD_SOMA, centre, centre, Optional.empty(), radiusUm);
  }

  /** The cell that is rooted here is none. Its cable goes to the cells that it continues. */
  public static Correction removeSoma(Point root) {
    return new Correction(Action.REMOVE_SOMA, root, root, Optional.empty(), 0);
  }

  /** What lies beyond this place is not its cell's. */
  public static Correction cut(Point at) {
    return new Correction(Action.CUT, at, at, Optional.empty(), 0);
  }

  /** The cable at the second place grows from that at the first, or from whichever is a cell's. */
  public static Correction join(Point at, Point to) {
    return new Correction(Action.JOIN, at, to, Optional.empty(), 0);
  }

  /** The branch at a place belongs to the cell that is rooted at another. */
  public static Correction give(Point at, Point root) {
    return new Correction(Action.GIVE, at, root, Optional.empty(), 0);
  }
}
