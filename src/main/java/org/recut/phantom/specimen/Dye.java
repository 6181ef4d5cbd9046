package org.recut.phantom.specimen;

import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Easel;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * How neurites take up the label. Lengths are in pixels.
 *
 * @param beading the share of the light that is lost between beads; at 1 there are gaps
 * @param bead the distance from one bead to the next
 * @param faint the share that is lost in long faint stretches
 * @param boutons how many bright swellings a pixel of cable has
 * @param spines the like for stubs that are too short to be traced
 * @param evenness 1 where thin neurites look as bright as thick ones, 0 where the blur dims them
 * @param waning the share that is left at a distance of one field from the root
 */
record Dye(
    double beading,
    double bead,
    double faint,
    double boutons,
    double spines,
    double evenness,
    double waning) {
  static Dye random(Microscope scope, Dice dice) {
    double detail = scope.detail();
    return new Dye(
        dice.chance(0.35) ? Math.min(1, dice.between(0.6, 1.1)) : dice.between(0, 0.5),
        detail * dice.spread(4, 11),
        dice.chance(0.5) ? dice.between(0.4, 0.88) : dice.between(0, 0.3),
        dice.chance(0.45) ? dice.spread(0.008, 0.08) / detail : 0,
        dice.chance(0.15) ? dice.spread(0.05, 0.4) / detail : 0,
        dice.between(0, 1),
        dice.chance(0.4) ? dice.spread(0.2, 1) : 1);
  }

  /** Paints a tree's neurites, of which a thin one will peak near this level after the blur. */
  void paint(Forest tree, double level, Easel easel, Microscope scope, Dice dice) {
    double[] path = new double[tree.size()];
    double[] beads = new double[tree.size()];
    double[] mood = new double[tree.size()];
    double[] shine = new double[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      int parent = tree.parent(node);
      if (parent == Forest.NONE || tree.type(parent) == Forest.SOMA) {
        shine[node] = shine(tree.radius(node), 0, 0, scope) * level;
        continue;
      }
      double length = tree.edgeLength(node);
      double memory = Math.exp(-length / (25 * scope.detail()));
      path[node] = path[parent] + length;
      beads[node] = beads[parent] + length / bead * dice.spread(0.4, 2.2);
      mood[node] = memory * mood[parent] + Math.sqrt(1 - memory * memory) * dice.normal();
      shine[node] = shine(tree.radius(node), path[node], mood[node], scope) * level;
      // Thick trunks hold enough label to look smooth.
      double loss = beading * Math.min(1, 1.6 * scope.calibre() / tree.radius(node));
      int dabs = (int) Math.ceil(length / Math.max(0.5, 0.4 * tree.radius(node)));
      for (int i = 0; i <= dabs; i++) {
        double share = (double) i / dabs;
        double wave = Math.cos(2 * Math.PI * mixed(beads, parent, node, share));
        easel.dab(
            scope.inVoxels(tree.position(parent).toward(tree.position(node), share)),
            tree.radius(node) * (1 + 0.2 * loss * wave),
            mixed(shine, parent, node, share) * (1 - loss * Math.max(0, Math.min(1, 0.6 - wave))));
      }
      adorn(tree, node, shine[node], easel, scope, dice);
    }
  }

  private static double mixed(double[] values, int from, int to, double share) {
    return values[from] + (values[to] - values[from]) * share;
  }

  private double shine(double radius, double path, double mood, Microscope scope) {
    double thin = scope.dimming(scope.calibre());
    return Math.pow(thin / scope.dimming(radius), evenness)
        / thin
        * Math.pow(waning, path / scope.span())
        * (1 - faint * Math.max(0, Math.min(1, mood)));
  }

  private void adorn(
      Forest tree, int node, double level, Easel easel, Microscope scope, Dice dice) {
    Point at = tree.position(node);
    double radius = tree.radius(node);
    if (dice.chance(boutons * tree.edgeLength(node))) {
      double swollen = Math.max(radius, scope.detail()) * dice.between(1.1, 2.3);
      easel.dab(scope.inVoxels(at), swollen, level * dice.spread(0.8, 2.2));
    }
    if (dice.chance(spines * tree.edgeLength(node))) {
      double length = radius + scope.detail() * dice.between(0.8, 2.2);
      Point head = at.plus(dice.direction(scope.depth()).times(length));
      easel.dab(scope.inVoxels(at.toward(head, 0.6)), 0.6 * scope.calibre(), 0.3 * level);
      easel.dab(scope.inVoxels(head), scope.calibre(), level * dice.between(0.3, 0.9));
    }
  }
}
