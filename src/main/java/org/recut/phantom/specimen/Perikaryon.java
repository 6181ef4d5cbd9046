package org.recut.phantom.specimen;

import java.util.List;
import java.util.stream.Stream;
import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Easel;
import org.recut.tree.Point;

/**
 * The shape and the filling of a soma, in pixels.
 *
 * @param axis the direction in which it is longer by {@code elongation}
 * @param height how much it is stretched along z
 * @param lobes bulges: each points where it bulges, and is as long as the share that it adds
 */
record Perikaryon(
    Point centre,
    double radius,
    Point axis,
    double elongation,
    double height,
    List<Point> lobes,
    Filling filling) {

  /** Where the label sits. */
  enum Filling {
    SOLID,
    HOLLOW,
    DARK_NUCLEUS,
    BRIGHT_NUCLEUS
  }

  static Perikaryon random(
      Point centre, double radius, Filling filling, Microscope scope, Dice dice) {
    double depth = scope.size().z() > 1 ? 1 : 0;
    double bulge = dice.chance(0.45) ? dice.between(0.25, 0.65) : 0.12;
    return new Perikaryon(
        centre,
        radius,
        dice.direction(0.3 * depth),
        dice.chance(0.3) ? dice.between(1.2, 1.55) : dice.between(1, 1.2),
        dice.chance(0.3) ? dice.between(1.3, 2.4) : dice.between(0.7, 1.2),
        Stream.generate(() -> dice.direction(0.5 * depth).times(bulge * dice.between(0.3, 1)))
            .limit(dice.whole(2, 6))
            .toList(),
        filling);
  }

  /** How far the surface is from the centre in a direction. */
  double extent(Point way) {
    double along = way.dot(axis);
    double up = way.z() / height;
    double across = Math.max(0, 1 - along * along - way.z() * way.z());
    double squared =
        along * along / (elongation * elongation) + across * elongation * elongation + up * up;
    double bulge = 0;
    double usual = 0;
    for (Point lobe : lobes) {
      double share = lobe.length();
      double facing = Math.max(0, way.dot(lobe) / share);
      double narrow = facing * facing * facing * facing;
      bulge = Math.max(bulge, share * narrow * narrow * narrow);
      usual += share / 12;
    }
    return radius * (1 + bulge) / (1 + usual) / Math.sqrt(squared);
  }

  /** About how far an offset from the centre lies under the surface; negative outside. */
  double depthAt(Point offset) {
    double distance = offset.length();
    if (distance > reach()) {
      return radius - distance;
    }
    return distance == 0 ? radius : extent(offset.times(1 / distance)) - distance;
  }

  private double reach() {
    return 1.6 * radius * Math.max(elongation, height) + 1;
  }

  /** Paints the whole soma at one level. */
  void fill(Easel easel, Microscope scope) {
    easel.paint(scope.inVoxels(centre), reach(), (offset, old) -> depthAt(offset) > 0 ? 1 : old);
  }

  /** Paints the label, over what is there. */
  void paint(Easel easel, Microscope scope, double level, Dice dice) {
    Point nucleus = dice.direction(scope.depth()).times(radius * dice.between(0, 0.25));
    double core = radius * dice.between(0.45, 0.72);
    double membrane = Math.max(1.2, radius * dice.between(0.1, 0.3));
    double inside = dice.between(0.03, 0.55);
    double grain = dice.chance(0.5) ? dice.between(0.1, 0.6) : 0;
    double soft = dice.chance(0.3) ? Math.max(1, radius * dice.between(0.1, 0.5)) : 1;
    easel.paint(
        scope.inVoxels(centre),
        reach(),
        (offset, old) -> {
          double deep = depthAt(offset);
          double cover = share(deep / soft);
          if (cover == 0) {
            return old;
          }
          double inCore = share(Math.min(core - offset.distance(nucleus), deep - 1));
          double emptied =
              switch (filling) {
                case SOLID -> 0;
                case HOLLOW -> share(deep - membrane);
                case DARK_NUCLEUS -> inCore;
                case BRIGHT_NUCLEUS -> 0.7 * (1 - inCore);
              };
          double value = level * (1 - emptied * (1 - inside)) * Math.exp(grain * dice.normal());
          return old + (value - old) * cover;
        });
  }

  /** How much of a pixel lies inside an edge that is this far beyond its centre. */
  private static double share(double depth) {
    return Math.max(0, Math.min(1, depth + 0.5));
  }
}
