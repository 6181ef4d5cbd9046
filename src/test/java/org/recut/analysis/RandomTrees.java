package org.recut.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Seeded trees, and the changes to a tree that must not change what is measured on it. */
public final class RandomTrees {
  private RandomTrees() {}

  /** A soma and wandering neurites with steps of about 2, forking at about one node in so many. */
  public static Forest grow(Random random, Point soma, int nodes, int nodesPerFork) {
    Forest.Builder tree = new Forest.Builder();
    Point[] positions = new Point[nodes];
    positions[0] = soma;
    tree.add(Forest.SOMA, soma, 4, Forest.NONE);
    Point heading = direction(random);
    for (int node = 1; node < nodes; node++) {
      int parent = node - 1;
      if (random.nextInt(nodesPerFork) == 0) {
        parent = random.nextInt(12) == 0 ? 0 : random.nextInt(node);
        heading = positions[parent].minus(soma).unit().plus(direction(random));
      }
      heading = heading.unit().plus(direction(random).times(0.3));
      positions[node] = positions[parent].plus(heading.times(2));
      tree.add(Forest.DENDRITE, positions[node], 0.3 + random.nextDouble() / 2, parent);
    }
    return tree.build();
  }

  /** An unbranched tree through points given as x, y, z, x, y, z and so on. */
  public static Forest line(double... xyz) {
    Forest.Builder line = new Forest.Builder();
    for (int i = 0; i < xyz.length / 3; i++) {
      line.add(Forest.DENDRITE, new Point(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]), 1, i - 1);
    }
    return line.build();
  }

  /** The same tree with its nodes in a random order, parents first. */
  static Forest renumbered(Forest tree, Random random) {
    Forest.Builder result = new Forest.Builder();
    int[] place = new int[tree.size()];
    List<Integer> ready = new ArrayList<>(List.of(0));
    while (!ready.isEmpty()) {
      int node = ready.remove(random.nextInt(ready.size()));
      place[node] = result.copy(tree, node, node == 0 ? Forest.NONE : place[tree.parent(node)]);
      for (int child = node + 1; child < tree.size(); child++) {
        if (tree.parent(child) == node) {
          ready.add(child);
        }
      }
    }
    return result.build();
  }

  /** The tree turned about a random axis, as two mirrorings, and shifted. */
  static Forest moved(Forest tree, Random random) {
    List<Point> mirrors = List.of(direction(random), direction(random));
    Forest.Builder result = new Forest.Builder();
    for (int node = 0; node < tree.size(); node++) {
      Point at = tree.position(node);
      for (Point normal : mirrors) {
        at = at.minus(normal.times(2 * at.dot(normal)));
      }
      result.add(tree.type(node), at, tree.radius(node), tree.parent(node));
    }
    return result.build().shifted(direction(random).times(1000));
  }

  /** The tree with up to three more nodes on each edge that does not leave the soma. */
  static Forest resampled(Forest tree, Random random) {
    Forest.Builder result = new Forest.Builder();
    int[] place = new int[tree.size()];
    place[0] = result.copy(tree, 0, Forest.NONE);
    for (int node = 1; node < tree.size(); node++) {
      int parent = tree.parent(node);
      int above = place[parent];
      int pieces = tree.type(parent) == Forest.SOMA ? 1 : 1 + random.nextInt(4);
      for (int i = 1; i < pieces; i++) {
        double share = i / (double) pieces;
        Point at = tree.position(parent).toward(tree.position(node), share);
        double radius = tree.radius(parent) + share * (tree.radius(node) - tree.radius(parent));
        above = result.add(tree.type(node), at, radius, above);
      }
      place[node] = result.copy(tree, node, above);
    }
    return result.build();
  }

  /** Bars given as birth, death, birth, death and so on. */
  static Barcode bars(double... ends) {
    List<Bar> bars = new ArrayList<>();
    for (int i = 0; i < ends.length; i += 2) {
      bars.add(new Bar(ends[i], ends[i + 1]));
    }
    return new Barcode(bars);
  }

  private static Point direction(Random random) {
    return new Point(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
  }
}
