package org.recut.phantom.specimen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Easel;
import org.recut.phantom.damage.Micrograph;
import org.recut.phantom.specimen.Perikaryon.Filling;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * What lies under the microscope, in pixels.
 *
 * @param somas those of the first cells, in their order
 * @param passing neurites that are no cell's
 */
record Preparation(List<Perikaryon> somas, List<Forest> cells, List<Forest> passing) {
  private static final List<Filling> FILLINGS =
      List.of(
          Filling.SOLID,
          Filling.SOLID,
          Filling.SOLID,
          Filling.HOLLOW,
          Filling.DARK_NUCLEUS,
          Filling.DARK_NUCLEUS,
          Filling.BRIGHT_NUCLEUS);

  static Preparation random(Subject subject, Microscope scope, Dice dice) {
    int count =
        switch (subject) {
          case ONE_CELL -> 1;
          case SEVERAL_CELLS -> dice.whole(2, 5);
          case FIELD_OF_CELLS -> dice.whole(7, 24);
          case ARBORS, FIBRES, NOTHING -> 0;
        };
    List<Perikaryon> somas = somas(count, scope, dice);
    int arbors = subject != Subject.ARBORS ? 0 : dice.chance(0.6) ? 1 : dice.whole(2, 3);
    Grower grower = new Grower(scope, somas, dice);
    Habit habit = Habit.random(scope, Math.max(1, somas.size() + arbors), dice);
    List<Forest> cells = new ArrayList<>();
    for (Perikaryon soma : somas) {
      cells.add(grower.cell(soma, dice.chance(0.2) ? 1 : dice.whole(2, 7), habit));
      habit = dice.chance(0.3) ? Habit.random(scope, somas.size(), dice) : habit;
    }
    for (int i = 0; i < arbors; i++) {
      cells.add(grower.arbor(habit));
    }
    double most = scope.span() * (scope.size().z() > 1 ? 0.25 : 0.06) / scope.detail();
    int fibres =
        switch (subject) {
          case NOTHING -> 0;
          case FIBRES -> (int) dice.spread(2, Math.max(3, 1.5 * most));
          default -> dice.chance(0.45) ? (int) dice.spread(1, Math.max(2, most / 2)) : 0;
        };
    Point trend = dice.direction(0).times(dice.chance(0.35) ? dice.between(1.5, 4) : 0);
    return new Preparation(
        somas, cells, Stream.generate(() -> grower.fibre(trend)).limit(fibres).toList());
  }

  /** As many of so many somas as find room. Some touch, and some are cut by a face. */
  private static List<Perikaryon> somas(int count, Microscope scope, Dice dice) {
    double pixelUm = scope.voxel().x();
    double smallest = Math.max(2 / pixelUm, Math.max(2, 2.2 * scope.detail()));
    double largest = Math.min(15 / pixelUm, scope.span() / 7 / Math.pow(count, 0.35));
    largest = Math.max(smallest, largest);
    double usual = dice.spread(smallest, largest);
    double room = scope.size().x() * scope.size().y() / (30 * usual * usual);
    Filling filling = dice.oneOf(FILLINGS);
    List<Perikaryon> somas = new ArrayList<>();
    for (int i = 0; i < 9 * count && somas.size() < Math.min(count, Math.max(2, room)); i++) {
      double radius = Math.max(smallest, Math.min(largest, usual * dice.spread(0.75, 1.35)));
      Point at = site(somas, radius, count == 1 ? 0.25 : 0.08, scope, dice);
      if (scope.sees(at)
          && somas.stream().allMatch(s -> s.centre().distance(at) > 0.9 * (s.radius() + radius))) {
        Filling own = dice.chance(0.15) ? dice.oneOf(FILLINGS) : filling;
        somas.add(Perikaryon.random(at, radius, own, scope, dice));
      }
    }
    return somas;
  }

  private static Point site(
      List<Perikaryon> others, double radius, double margin, Microscope scope, Dice dice) {
    if (!others.isEmpty() && dice.chance(0.2)) {
      Perikaryon other = dice.oneOf(others);
      Point way = dice.direction(0.4 * scope.depth());
      return other.centre().plus(way.times(other.extent(way) + radius * dice.between(0.85, 1.2)));
    }
    Point at = scope.place(margin, dice);
    if (!dice.chance(0.13)) {
      return at;
    }
    double in = radius * dice.between(0, 0.7);
    boolean far = dice.chance(0.5);
    return switch (dice.whole(0, scope.size().z() > 1 ? 3 : 1)) {
      case 0 -> new Point(far ? scope.size().x() - 1 - in : in, at.y(), at.z());
      case 1 -> new Point(at.x(), far ? scope.size().y() - 1 - in : in, at.z());
      default -> new Point(at.x(), at.y(), far ? scope.thickness() - in : in);
    };
  }

  /** The light of the label through the microscope, on black and with no noise. */
  Micrograph light(Dye dye, Microscope scope, Dice dice) {
    Easel neurites = new Easel(scope.size(), scope.voxel());
    double range = dice.chance(0.5) ? dice.spread(3, 10) : dice.spread(1, 3);
    double[] levels = new double[cells.size()];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = i == 0 ? 1 : i == 1 ? range : dice.spread(1, range);
      dye.paint(cells.get(i), levels[i], neurites, scope, dice);
    }
    Dye axons = dice.chance(0.5) ? dye : Dye.random(scope, dice);
    for (Forest fibre : passing) {
      axons.paint(fibre, dice.spread(0.7, Math.max(2, range)), neurites, scope, dice);
    }
    double gain = dice.chance(0.25) ? dice.spread(5, 30) : dice.spread(0.7, 5);
    for (int i = 0; i < somas.size(); i++) {
      double level = levels[i] * gain * dice.spread(0.7, 1.4);
      flare(somas.get(i), cells.get(i), level, neurites, scope, dice);
      somas.get(i).paint(neurites, scope, level, dice);
    }
    Micrograph light = neurites.micrograph();
    if (dice.chance(0.35)) {
      double grain = dice.between(0.15, 0.7);
      light = light.mapped(value -> value > 0 ? value * Math.exp(grain * dice.normal()) : 0);
    }
    light = light.blurred(scope.blur(), scope.axialBlur());
    if (gain > 3 && !somas.isEmpty() && dice.chance(0.6)) {
      double glare = somas.get(0).radius() * dice.between(0.5, 1.5);
      light = light.plus(light.blurred(glare, 2 * glare / scope.aspect()), dice.spread(0.15, 0.9));
    }
    List<Forest> all = Stream.concat(cells.stream(), passing.stream()).toList();
    light = light.withContrastAt(places(all, scope));
    // Damage is measured against the first cell, the dimmest, lest it be buried whole.
    double dimmest =
        light.withContrastAt(places(cells.stream().limit(1).toList(), scope)).contrast();
    return light.withContrast(Math.min(light.contrast(), 1.3 * dimmest));
  }

  /** Widens and brightens each stem toward its soma. */
  private static void flare(
      Perikaryon soma, Forest cell, double level, Easel easel, Microscope scope, Dice dice) {
    double length = soma.radius() * dice.spread(0.3, 1.8);
    double base = soma.radius() * dice.between(0.1, 0.45);
    double[] path = new double[cell.size()];
    for (int node = 1; node < cell.size(); node++) {
      int parent = cell.parent(node);
      path[node] = parent == 0 ? 0 : path[parent] + cell.edgeLength(node);
      for (int i = 0; i < 3 && parent > 0 && path[node] < length; i++) {
        double near = 1 - (path[parent] + cell.edgeLength(node) * i / 3) / length;
        Point at = cell.position(parent).toward(cell.position(node), i / 3.0);
        double radius = Math.max(cell.radius(node), base * near * near);
        easel.dab(scope.inVoxels(at), radius, 0.8 * level * near * near);
      }
    }
  }

  /** The neurites' nodes, in voxels. */
  private static List<Point> places(List<Forest> trees, Microscope scope) {
    List<Point> places = new ArrayList<>();
    for (Forest tree : trees) {
      for (int node = 1; node < tree.size(); node++) {
        places.add(scope.inVoxels(tree.position(node)));
      }
    }
    return places;
  }

  /** 1 inside the somas, and 0 elsewhere. */
  Micrograph somaMask(Microscope scope) {
    Easel easel = new Easel(scope.size(), scope.voxel());
    somas.forEach(soma -> soma.fill(easel, scope));
    return easel.micrograph();
  }
}
