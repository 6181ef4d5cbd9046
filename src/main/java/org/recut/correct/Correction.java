package org.recut.correct;

import java.util.Locale;
import org.recut.tree.Point;

/**
 * One change to the trees. It names places and no nodes, so it means the same after a rerun.
 * Positions are in micrometres of the whole image.
 *
 * @param to the second place, for the actions that have one; else the same as the first
 * @param radiusUm of a soma that is added, or 0 if that is to be found out
 */
public record Correction(Action action, Point at, Point to, double radiusUm) {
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
    return new Correction(Action.ADD_SOMA, centre, centre, radiusUm);
  }

  /** The cell that is rooted here is none. Its cable goes to the cells that it continues. */
  public static Correction removeSoma(Point root) {
    return new Correction(Action.REMOVE_SOMA, root, root, 0);
  }

  /** What lies beyond this place is not its cell's. */
  public static Correction cut(Point at) {
    return new Correction(Action.CUT, at, at, 0);
  }

  /** The cable at the second place grows from that at the first, or from whichever is a cell's. */
  public static Correction join(Point at, Point to) {
    return new Correction(Action.JOIN, at, to, 0);
  }

  /** The branch at a place belongs to the cell that is rooted at another. */
  public static Correction give(Point at, Point root) {
    return new Correction(Action.GIVE, at, root, 0);
  }
}
