package org.recut.phantom.specimen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.recut.phantom.damage.Dice;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Grows arbors and passing fibres in one field, in pixels. Some aim at what grew before them. */
final class Grower {
  private final Microscope scope;
  private final List<Perikaryon> somas;
  private final Dice dice;
  private final double step;
  private final List<Point> earlier = new ArrayList<>();

  private enum Sprout {
    BRANCH,
    TUFT,
    TWIG
  }

  /** A neurite that has yet to grow from a node, for so many pixels. */
  private record Shoot(
      Sprout kind, int node, Point at, Point heading, double radius, double left) {}

  Grower(Microscope scope, List<Perikaryon> somas, Dice dice) {
    this.scope = scope;
    this.somas = somas;
    this.dice = dice;
    step = 1.5 * Math.sqrt(scope.detail());
  }

  /** A cell whose stems leave its soma's surface, well apart. */
  Forest cell(Perikaryon soma, int stems, Habit habit) {
    Forest.Builder tree = new Forest.Builder();
    tree.add(Forest.SOMA, soma.centre(), soma.radius(), Forest.NONE);
    Deque<Shoot> shoots = new ArrayDeque<>();
    double turn = dice.between(0, 2 * Math.PI);
    for (int i = 0; i < stems; i++) {
      double angle = turn + 2 * Math.PI * (i + dice.between(-0.3, 0.3)) / stems;
      Point heading =
          new Point(Math.cos(angle), Math.sin(angle), 0.5 * scope.depth() * dice.normal()).unit();
      Point at = soma.centre().plus(heading.times(soma.extent(heading)));
      double radius = Math.min(0.45 * soma.radius(), habit.stem() * dice.between(0.5, 1));
      radius = Math.max(radius, habit.tip());
      if (scope.sees(at) && !inSoma(at.plus(heading.times(step)))) {
        int node = tree.add(Forest.DENDRITE, at, radius, 0);
        double reach = habit.reach() * dice.between(0.5, 1);
        shoots.add(new Shoot(Sprout.BRANCH, node, at, heading, radius, reach));
      }
    }
    return grown(tree, shoots, habit);
  }

  /** An arbor with no soma, whose trunk starts near the side of the field and heads into it. */
  Forest arbor(Habit habit) {
    Point middle = scope.place(0.4, dice);
    Point root = scope.place(0.02, dice);
    for (int i = 0; i < 3; i++) {
      Point other = scope.place(0.02, dice);
      root = other.distance(middle) > root.distance(middle) ? other : root;
    }
    Forest.Builder tree = new Forest.Builder();
    tree.add(Forest.DENDRITE, root, habit.stem(), Forest.NONE);
    Deque<Shoot> shoots = new ArrayDeque<>();
    double reach = Math.max(habit.reach(), 1.5 * root.distance(middle));
    shoots.add(new Shoot(Sprout.BRANCH, 0, root, middle.minus(root).unit(), habit.stem(), reach));
    return grown(tree, shoots, habit);
  }

  /** An unbranched fibre from face to face, which more often than not grazes an earlier cell. */
  Forest fibre(Point trend) {
    double radius = Math.min(5, scope.calibre() * dice.spread(0.8, 2));
    Point through = scope.place(0.05, dice);
    if (!earlier.isEmpty() && dice.chance(0.65)) {
      Point touched = dice.oneOf(earlier);
      Point beside = touched.plus(dice.direction(scope.depth()).times(radius));
      through = scope.sees(beside) ? beside : touched;
    }
    Point heading = trend.plus(dice.direction(0.6 * scope.depth())).unit();
    double bend = dice.spread(0.015, 0.12);
    List<Point> path = run(through, heading.times(-1), bend);
    Collections.reverse(path);
    path.add(through);
    path.addAll(run(through, heading, bend));
    Forest.Builder tree = new Forest.Builder();
    int node = Forest.NONE;
    for (Point at : path) {
      node = tree.add(Forest.DENDRITE, at, radius, node);
    }
    return tree.build();
  }

  private List<Point> run(Point from, Point course, double bend) {
    List<Point> path = new ArrayList<>();
    Point heading = course;
    Point at = from.plus(heading.times(step));
    while (scope.sees(at) && path.size() * step < 4 * scope.span()) {
      path.add(at);
      heading = heading.plus(swerve(2 * bend)).plus(course.times(0.02)).unit();
      at = at.plus(heading.times(step));
    }
    return path;
  }

  private Forest grown(Forest.Builder tree, Deque<Shoot> shoots, Habit habit) {
    double cable = 0;
    while (!shoots.isEmpty() && cable < habit.cable()) {
      cable += extend(shoots.remove(), habit, tree, shoots);
    }
    Forest grown = tree.build().depthFirst();
    for (int node = 1; node < grown.size(); node++) {
      earlier.add(grown.position(node));
    }
    return grown;
  }

  /** Grows a shoot to its tip or its fork, and answers how far that was. */
  private double extend(Shoot shoot, Habit habit, Forest.Builder tree, Deque<Shoot> shoots) {
    double length = lengthOf(shoot, habit);
    Point course = shoot.kind == Sprout.BRANCH ? aimed(shoot, length) : shoot.heading;
    Point heading = course;
    Point kink = Point.ORIGIN;
    Point at = shoot.at;
    int node = shoot.node;
    double radius = shoot.radius;
    double bend = shoot.kind == Sprout.BRANCH ? habit.bend() : habit.bend() + 0.08;
    for (double gone = 0; gone < length; gone += step) {
      heading = levelled(heading.plus(swerve(1.5 * bend)).plus(course.times(0.03)), at);
      kink = kink.times(0.55).plus(swerve(habit.jitter()));
      at = at.plus(heading.plus(kink).unit().times(step));
      if (!scope.sees(at) || inSoma(at)) {
        return gone;
      }
      radius += (habit.tip() - radius) * Math.min(1, 2 * step / habit.reach());
      node = tree.add(Forest.DENDRITE, at, radius, node);
      if (shoot.kind == Sprout.BRANCH && dice.chance(habit.twigs() * step)) {
        double twig = radius + scope.detail() * dice.spread(4, 18);
        shoots.add(new Shoot(Sprout.TWIG, node, at, aside(heading, 2.5), habit.tip(), twig));
      }
    }
    fork(new Shoot(shoot.kind, node, at, heading, radius, shoot.left - length), habit, shoots);
    return length;
  }

  private double lengthOf(Shoot shoot, Habit habit) {
    return switch (shoot.kind) {
      case BRANCH -> Math.min(shoot.left, habit.branch() * dice.between(0.25, 1.75));
      case TUFT -> scope.detail() * dice.between(4, 12);
      case TWIG -> shoot.left;
    };
  }

  private void fork(Shoot end, Habit habit, Deque<Shoot> shoots) {
    Sprout kind = end.kind;
    double left = end.left;
    if (left < 5 * scope.detail()) {
      if (kind != Sprout.BRANCH || !dice.chance(habit.tufts())) {
        return;
      }
      kind = Sprout.TUFT;
      left = scope.detail() * dice.between(18, 40);
    }
    double thinner = habit.tip() + (end.radius - habit.tip()) * dice.between(0, 0.8);
    Point side = aside(end.heading, dice.spread(0.6, 3));
    Point ahead = end.heading.plus(end.heading.minus(side).times(dice.between(0, 0.7))).unit();
    Shoot main = new Shoot(kind, end.node, end.at, ahead, end.radius, left);
    double shorter = Math.max(5 * scope.detail(), left * dice.between(0.4, 1));
    Shoot other = new Shoot(kind, end.node, end.at, side, thinner, shorter);
    shoots.add(main);
    shoots.add(other);
  }

  /** Toward a nearby neurite of another cell, now and then: in a stack few would meet by chance. */
  private Point aimed(Shoot shoot, double length) {
    for (int tries = earlier.isEmpty() || dice.chance(0.5) ? 0 : 30; tries > 0; tries--) {
      Point way = dice.oneOf(earlier).minus(shoot.at);
      if (way.length() < length && way.unit().dot(shoot.heading) > 0.8) {
        return way.unit();
      }
    }
    return shoot.heading;
  }

  /** Turned away from the first and last planes, so that a thin stack holds long neurites. */
  private Point levelled(Point heading, Point at) {
    double ahead = at.z() + 8 * step * heading.z();
    boolean leaving = ahead < 0 || ahead > scope.thickness();
    return new Point(heading.x(), heading.y(), heading.z() * (leaving ? 0.75 : 1)).unit();
  }

  private Point aside(Point heading, double tangent) {
    Point any = dice.direction(scope.depth());
    return heading.plus(any.minus(heading.times(any.dot(heading))).unit().times(tangent)).unit();
  }

  private Point swerve(double size) {
    return dice.direction(scope.depth()).times(size);
  }

  private boolean inSoma(Point place) {
    return somas.stream().anyMatch(soma -> soma.depthAt(place.minus(soma.centre())) > 1);
  }
}
