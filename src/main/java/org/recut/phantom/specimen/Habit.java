package org.recut.phantom.specimen;

import org.recut.phantom.damage.Dice;

/**
 * How one kind of cell branches. Lengths are in pixels.
 *
 * @param reach the longest path from the root
 * @param branch the mean length between forks
 * @param cable how much a cell grows at most
 * @param stem the radius at the root, which tapers toward {@code tip}
 * @param bend how much the heading turns in a smooth curve, in radians a step
 * @param jitter the like for kinks that are soon undone
 * @param twigs how many short side branches a pixel of cable has
 * @param tufts the chance that a branch ends in a dense tuft
 */
record Habit(
    double reach,
    double branch,
    double cable,
    double stem,
    double tip,
    double bend,
    double jitter,
    double twigs,
    double tufts) {
  /** For one of so many cells that share a field. */
  static Habit random(Microscope scope, int cells, Dice dice) {
    double detail = scope.detail();
    double reach = scope.span() * dice.spread(0.4, 1.2) / Math.pow(cells, 0.3);
    double room = scope.size().x() * scope.size().y() * Math.pow(scope.size().z(), 0.45);
    boolean tortuous = dice.chance(0.45);
    return new Habit(
        reach,
        Math.max(8 * detail, reach * dice.spread(0.12, 0.55)),
        room * dice.spread(0.012, 0.05) / detail / Math.pow(cells, 0.75),
        Math.min(5, scope.calibre() * dice.spread(1, 4)),
        scope.calibre(),
        tortuous ? dice.spread(0.07, 0.22) : dice.spread(0.02, 0.09),
        tortuous ? dice.spread(0.2, 0.7) : dice.spread(0.03, 0.3),
        dice.chance(0.55) ? dice.spread(0.006, 0.07) / detail : 0,
        dice.chance(0.3) ? dice.between(0.15, 0.8) : 0);
  }
}
