package org.recut.phantom.damage;

import static org.recut.phantom.damage.Dice.ramp;

import org.recut.tree.Point;

/**
 * The fine structure of unlabelled tissue, which glows faintly everywhere. Any small part of it
 * looks like a faint neurite; what gives it away is that there is no end of such parts, and that
 * none leads anywhere. {@link Damage} explains each kind.
 */
final class Neuropil {
  /** The strength sets the level that the brightest hundredth of the structure reaches. */
  private static final double BRIGHT_SHARE = 0.99;

  private Neuropil() {}

  static Micrograph fibrils(Micrograph image, double strength, Dice dice) {
    Easel easel = Clutter.easel(image);
    double radius = dice.spread(0.6, 1.8);
    double length = radius * dice.spread(4, 22);
    double bend = dice.spread(0.05, 0.6);
    double unevenness = dice.between(0.1, 0.7);
    double variety = dice.between(0.3, 0.9);
    double depth = Clutter.depth(image);
    Point trend = dice.direction(depth / 2).times(dice.chance(0.4) ? dice.between(0.7, 3) : 0);
    Patches patches = Patches.random(image, dice);
    for (int i = Clutter.count(image, dice.spread(500, 4000) / radius / length); i > 0; i--) {
      Point at = dice.place(image.size());
      if (patches.hold(at, dice)) {
        Point heading = dice.direction(depth).plus(trend).unit();
        double level = variety * dice.normal();
        double mood = dice.normal();
        for (double left = length * dice.spread(0.3, 2); left > 0; left--) {
          easel.dab(at, radius * Math.exp(0.15 * mood), Math.exp(level + unevenness * mood));
          mood = 0.8 * mood + 0.6 * dice.normal();
          heading = heading.plus(dice.direction(depth).times(bend)).unit();
          at = Clutter.stepped(image, at, heading);
        }
      }
    }
    return glowing(image, easel.micrograph(), strength, dice);
  }

  static Micrograph granules(Micrograph image, double strength, Dice dice) {
    Easel easel = Clutter.easel(image);
    double radius = dice.spread(0.6, 1.7);
    double variety = dice.between(0.5, 1.2);
    int clump = (int) dice.spread(1, 12);
    double apart = radius * dice.between(2, 5);
    double depth = Clutter.depth(image);
    Patches patches = Patches.random(image, dice);
    for (int i = Clutter.count(image, dice.spread(150, 1800) / radius / clump); i > 0; i--) {
      Point at = dice.place(image.size());
      for (int left = patches.hold(at, dice) ? dice.whole(1, 2 * clump) : 0; left > 0; left--) {
        double size = dice.normal();
        easel.dab(at, radius * Math.exp(0.2 * size), Math.exp(variety * size));
        at = Clutter.stepped(image, at, dice.direction(depth).times(apart));
      }
    }
    return glowing(image, easel.micrograph(), strength, dice);
  }

  static Micrograph membranes(Micrograph image, double strength, Dice dice) {
    double apart = dice.spread(5, 30);
    double sharpness = apart / dice.spread(1, 3);
    Micrograph sheets = image.clouds(apart, dice);
    Micrograph others = image.clouds(apart * dice.spread(0.7, 2), dice);
    Micrograph grain = image.clouds(dice.spread(1.5, 5), dice);
    Micrograph patches = image.clouds(dice.spread(15, 90), dice);
    double graininess = dice.between(0.2, 0.8);
    // Where two sheets meet there is a line, which may hold more than either.
    double seams = dice.chance(0.5) ? dice.spread(0.5, 5) : 0;
    Micrograph walls =
        image.filled(
            i -> {
              double first = crest(sharpness * sheets.get(i));
              double second = crest(sharpness * others.get(i));
              return (first + second / 2 + seams * first * second)
                  * Math.exp(graininess * grain.get(i) + 0.6 * patches.get(i));
            });
    return glowing(image, walls, strength, dice);
  }

  private static double crest(double off) {
    return 1 / (1 + off * off * (1 + off * off));
  }

  /** Where things crowd, and where they are few. */
  private record Patches(Micrograph crowding, double patchiness) {
    static Patches random(Micrograph image, Dice dice) {
      return new Patches(image.clouds(dice.spread(12, 90), dice), dice.between(0, 2));
    }

    boolean hold(Point at, Dice dice) {
      return dice.normal() < patchiness * crowding.at(at);
    }
  }

  private static Micrograph glowing(
      Micrograph image, Micrograph structure, double strength, Dice dice) {
    Micrograph soft = structure.blurred(dice.spread(0.5, 1.5), dice.spread(0.5, 2.2));
    double rise = Math.max(soft.quantile(BRIGHT_SHARE) - soft.quantile(0.5), soft.brightest() / 40);
    return rise > 0 ? image.plus(soft, image.contrast() * ramp(0.06, 0.6, strength) / rise) : image;
  }
}
