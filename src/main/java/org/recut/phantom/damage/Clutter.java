package org.recut.phantom.damage;

import static org.recut.phantom.damage.Dice.ramp;

import org.recut.tree.Point;
import org.recut.volume.Size;

/** Things in the specimen that are neither neurite nor soma. {@link Damage} explains each. */
final class Clutter {
  private Clutter() {}

  static Micrograph speckle(Micrograph image, double strength, Dice dice) {
    Easel easel = easel(image);
    double radius = dice.spread(0.6, 2.2);
    Micrograph crowding = image.clouds(dice.spread(15, 90), dice);
    double patchiness = dice.between(0, 2);
    for (int i = count(image, ramp(4, 90, strength) / radius); i > 0; i--) {
      Point at = dice.place(image.size());
      if (dice.normal() < patchiness * crowding.at(at)) {
        easel.dab(at, radius * dice.spread(0.6, 1.5), Math.exp(0.6 * dice.normal()));
      }
    }
    return seen(image, easel, dice.spread(0.5, 1.2) * ramp(0.8, 2, strength), dice);
  }

  static Micrograph debris(Micrograph image, double strength, Dice dice) {
    Easel easel = easel(image);
    for (int i = count(image, ramp(0.1, 1.2, strength)); i > 0; i--) {
      Point at = dice.place(image.size());
      double radius = dice.spread(0.9, 3.5);
      double level = dice.spread(0.4, 7);
      for (int lump = dice.whole(1, 7); lump > 0; lump--) {
        easel.dab(at, radius * dice.between(0.5, 1.2), level * dice.between(0.5, 1));
        at = stepped(image, at, dice.direction(depth(image)).times(radius));
      }
    }
    return seen(image, easel, 1, dice);
  }

  static Micrograph roundBodies(Micrograph image, double strength, Dice dice) {
    Easel easel = easel(image);
    double radius = dice.spread(2, 8);
    for (int i = count(image, ramp(0.04, 0.3, strength)); i > 0; i--) {
      easel.dab(dice.place(image.size()), radius * dice.spread(0.7, 1.4), dice.spread(0.7, 10));
    }
    return seen(image, easel, 1, dice);
  }

  static Micrograph vessels(Micrograph image, double strength, Dice dice) {
    Easel wall = easel(image);
    Easel lumen = easel(image);
    for (int i = dice.whole(1, 3); i > 0; i--) {
      Point start = dice.place(image.size());
      Point ahead = dice.direction(depth(image) / 4);
      double radius = dice.spread(6, 15);
      double inner = radius * dice.between(0.6, 0.85);
      for (int side = -1; side <= 1; side += 2) {
        Point at = start;
        Point heading = ahead.times(side);
        for (int gone = 0; gone < image.size().x() + image.size().y(); gone += 2) {
          wall.dab(at, radius, 1);
          lumen.dab(at, inner, 1);
          heading = heading.plus(dice.direction(depth(image) / 4).times(0.07)).unit();
          at = stepped(image, at, heading.times(2));
        }
      }
    }
    Micrograph tubes =
        wall.micrograph().plus(lumen.micrograph(), dice.chance(0.5) ? -dice.between(0.4, 1) : 0);
    Micrograph soft = tubes.blurred(dice.between(1, 2.5), 1);
    return image.plus(soft, image.contrast() * ramp(0.25, 2, strength));
  }

  static Micrograph texture(Micrograph image, double strength, Dice dice) {
    double finest = dice.spread(1.5, 14);
    double slope = dice.between(0, 0.8);
    Micrograph sum = image.clouds(finest, dice);
    double power = 1;
    for (double pixels = finest * 2.7; pixels < 130; pixels *= 2.7) {
      double weight = Math.pow(pixels / finest, slope);
      sum = sum.plus(image.clouds(pixels, dice), weight);
      power += weight * weight;
    }
    double skew = dice.between(0.1, 0.35) / Math.sqrt(power);
    // Much of a steep spectrum lies in clouds too wide to hide a neurite, so it may be brighter.
    double gain = ramp(0.06, 0.4, strength) / skew / Math.pow(power, 0.3);
    Micrograph glow = sum.mapped(value -> Math.pow(Math.max(0, 1 + skew * value / 2), 2));
    return image.plus(glow, image.contrast() * gain);
  }

  static Micrograph packedCells(Micrograph image, double strength, Dice dice) {
    Easel easel = easel(image);
    Size size = image.size();
    double apart = dice.spread(10, 40);
    double radius = apart * dice.between(0.28, 0.46);
    int row = 0;
    for (double z = 0; z < size.z(); z += Math.max(1, apart / image.aspect())) {
      for (double y = 0; y < size.y() + apart; y += 0.87 * apart) {
        for (double x = -apart * (row++ % 2) / 2; x < size.x() + apart; x += apart) {
          Point jitter = dice.direction(depth(image)).times(apart * dice.between(0, 0.3));
          Point at = stepped(image, new Point(x, y, z), jitter);
          easel.dab(at, radius * dice.between(0.7, 1.15), dice.between(0.4, 1));
        }
      }
    }
    Micrograph cells = easel.micrograph().blurred(dice.between(1, 2.5), 1);
    Micrograph patches = image.clouds(dice.spread(50, 200), dice);
    boolean dark = dice.chance(0.6);
    double gain = image.contrast() * ramp(0.2, 1.1, strength);
    return image.filled(
        i ->
            image.get(i)
                + gain * step(patches.get(i) + 0.5) * (dark ? 1 - cells.get(i) : cells.get(i)));
  }

  static Micrograph surface(Micrograph image, double strength, Dice dice) {
    Point through = dice.place(image.size());
    boolean level = image.size().z() > 1 && dice.chance(0.4);
    Point normal = dice.direction(level ? 8 : depth(image) / 2);
    double thickness = dice.chance(0.4) ? dice.spread(14, 90) : Double.POSITIVE_INFINITY;
    double edge = dice.spread(1, 8);
    double rim = dice.chance(0.4) ? dice.between(0.2, 0.9) : 0;
    double skin = dice.spread(6, 25);
    double wave = dice.spread(1, 14);
    double gain = image.contrast() * ramp(0.3, 3, strength);
    double aspect = image.aspect();
    Micrograph waves = image.clouds(dice.spread(40, 140), dice);
    Micrograph glow =
        waves.changed(
            (x, y, z, value) -> {
              double deep =
                  (x - through.x()) * normal.x()
                      + (y - through.y()) * normal.y()
                      + (z - through.z()) * normal.z() * aspect
                      + wave * value;
              double inside = step(deep / edge) * step((thickness - deep) / edge);
              return inside * (1 + rim * step(1 - deep / skin));
            });
    return image.plus(glow, gain);
  }

  /** Rises smoothly from 0 at -1 to 1 at 1. */
  private static double step(double at) {
    double share = at <= -1 ? 0 : at >= 1 ? 1 : (at + 1) / 2;
    return share * share * (3 - 2 * share);
  }

  /** How many things there are at a density for 10,000 pixels of a layer as deep as a blur. */
  static int count(Micrograph image, double density) {
    Size size = image.size();
    return (int) Math.ceil(density * size.x() * size.y() / 1e4 * Math.max(1, size.z() / 8.0));
  }

  static double depth(Micrograph image) {
    return image.size().z() > 1 ? 1 : 0;
  }

  static Point stepped(Micrograph image, Point from, Point pixels) {
    return from.plus(new Point(pixels.x(), pixels.y(), pixels.z() / image.aspect()));
  }

  static Easel easel(Micrograph image) {
    return new Easel(image.size(), image.voxel());
  }

  private static Micrograph seen(Micrograph image, Easel things, double gain, Dice dice) {
    Micrograph soft = things.micrograph().blurred(dice.between(0.5, 1.1), dice.between(0.5, 1.4));
    return image.plus(soft, gain * image.contrast());
  }
}
