package org.recut.analysis;

import java.util.Arrays;
import org.recut.base.BadInputException;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * How often the cable crosses spheres around the soma.
 *
 * @param crossings at the radii of one step, two steps and so on, up to the last that is reached
 */
public record Sholl(double step, int[] crossings) {
  private static final int MOST_SPHERES = 1_000_000;

  /** The profile around {@link SomaPair#somaOf}. A tip that lies on a sphere crosses it. */
  public static Sholl of(Forest forest, double step) {
    if (!(step > 0)) {
      throw new IllegalArgumentException("step " + step);
    }
    Point centre = SomaPair.somaOf(forest);
    double[] distances = new double[forest.size()];
    double reach = 0;
    for (int node = 0; node < forest.size(); node++) {
      distances[node] = forest.position(node).distance(centre);
      reach = Math.max(reach, distances[node]);
    }
    if (reach / step > MOST_SPHERES) {
      throw new BadInputException(
          "Sholl step " + step,
          "it takes over a million spheres to cover a cell of radius " + Math.round(reach),
          "Give a larger step");
    }
    int[] changes = new int[(int) (reach / step) + 1];
    for (int node = 0; node < forest.size(); node++) {
      if (forest.parent(node) != Forest.NONE) {
        double from = distances[forest.parent(node)];
        // An edge may dip into a sphere and out again, so each side of its nearest point counts.
        changes[(int) (nearest(from, distances[node], forest.edgeLength(node)) / step)] += 2;
        changes[(int) (from / step)]--;
        changes[(int) (distances[node] / step)]--;
      }
    }
    for (int sphere = 1; sphere < changes.length; sphere++) {
      changes[sphere] += changes[sphere - 1];
    }
    return new Sholl(step, Arrays.copyOf(changes, changes.length - 1));
  }

  /** The least distance from the centre to an edge, given those of its ends and its length. */
  private static double nearest(double from, double to, double length) {
    double along = (from * from - to * to + length * length) / (2 * length);
    double ends = Math.min(from, to);
    return along > 0 && along < length
        ? Math.min(ends, Math.sqrt(Math.max(0, from * from - along * along)))
        : ends;
  }

  public double radius(int sphere) {
    return (sphere + 1) * step;
  }

  /** The most crossings of any sphere; 0 if the cell is smaller than one step. */
  public int peak() {
    return Arrays.stream(crossings).max().orElse(0);
  }

  /** The smallest radius with {@link #peak} crossings; 0 if there is none. */
  public double peakRadius() {
    int peak = peak();
    for (int sphere = 0; sphere < crossings.length; sphere++) {
      if (crossings[sphere] == peak) {
        return radius(sphere);
      }
    }
    return 0;
  }
}
