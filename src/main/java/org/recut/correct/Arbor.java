package org.recut.correct;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.PointIndex;

/**
 * A cell's tree, or one structure of unassigned cable, made ready for correcting. Long edges are
 * divided, so that every place on the cable has a node near it; those nodes are dropped again from
 * the trees that are made of it. Nodes count depth first, so a subtree is a range. An edge goes by
 * its lower node. Two arbors are equal only if they are one.
 */
public final class Arbor {
  static final int NONE = Forest.NONE;

  /** How far {@link #nearest} looks, in grains. */
  static final double REACH = 10;

  private static final double STEP_GRAINS = 2;

  /** An edge that would take more nodes than this is no cable of the image. */
  private static final int MOST_STEPS = 1000;

  private final String cell;
  private final Forest stored;
  final Gauge gauge;
  final Forest tree;

  /** The nodes with no child, and a root that has one. */
  final int[] tips;

  private final boolean[] inserted;
  private final Point[] places;
  private final int[] ends;
  private final double[] below;
  private final double[] paths;
  private final PointIndex index;
  private final Point low;
  private final Point high;

  /** A tree in micrometres, which is a cell's or has the name {@link Change#NO_CELL}. */
  public Arbor(String cell, Forest stored, Gauge gauge) {
    this.cell = cell;
    this.stored = stored;
    this.gauge = gauge;
    IntList originals = new IntList();
    tree = divided(stored.depthFirst(), originals);
    int size = tree.size();
    inserted = new boolean[size];
    Arrays.fill(inserted, true);
    for (int i = 0; i < originals.size(); i++) {
      inserted[originals.get(i)] = false;
    }
    places = new Point[size];
    paths = new double[size];
    index = new PointIndex(size, REACH);
    Point least = gauge.inGrains(tree.position(0));
    Point most = least;
    for (int node = 0; node < size; node++) {
      Point at = gauge.inGrains(tree.position(node));
      places[node] = at;
      index.add(at);
      paths[node] = parent(node) == NONE ? 0 : paths[parent(node)] + at.distance(at(parent(node)));
      least = least.min(at);
      most = most.max(at);
    }
    low = least;
    high = most;
    ends = new int[size];
    below = new double[size];
    for (int node = size - 1; node >= 0; node--) {
      ends[node] = Math.max(ends[node], node + 1);
      below[node] += tree.edgeLength(node);
      if (parent(node) != NONE) {
        ends[parent(node)] = Math.max(ends[parent(node)], ends[node]);
        below[parent(node)] += below[node];
      }
    }
    IntList loose = new IntList();
    for (int node = 0; node < size; node++) {
      if (!isSoma(node) && neighbours(node).size() <= 1) {
        loose.add(node);
      }
    }
    tips = loose.toArray();
  }

  /** The edges from a soma's centre stay whole, since they are no cable. */
  private Forest divided(Forest coarse, IntList originals) {
    Forest.Builder fine = new Forest.Builder();
    for (int node = 0; node < coarse.size(); node++) {
      int parent = coarse.parent(node);
      int last = parent == NONE ? NONE : originals.get(parent);
      if (parent != NONE && coarse.type(parent) != Forest.SOMA) {
        double grains = gauge.grainsBetween(coarse.position(node), coarse.position(parent));
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(grains / STEP_GRAINS));
        for (int step = 1; step < steps; step++) {
          double share = (double) step / steps;
          last =
              fine.add(
                  coarse.type(node),
                  coarse.position(parent).toward(coarse.position(node), share),
                  coarse.radius(parent) + share * (coarse.radius(node) - coarse.radius(parent)),
                  last);
        }
      }
      originals.add(fine.copy(coarse, node, last));
    }
    return fine.build();
  }

  /** The name of its cell, or {@link Change#NO_CELL}. */
  public String cell() {
    return cell;
  }

  /** The tree as it was given. */
  public Forest forest() {
    return stored;
  }

  public boolean isCell() {
    return !cell.equals(Change.NO_CELL);
  }

  boolean hasSoma() {
    return isCell() && tree.type(0) == Forest.SOMA;
  }

  boolean isSoma(int node) {
    return node == 0 && hasSoma();
  }

  /** What a sentence calls it. */
  String title() {
    return isCell() ? cell : "unassigned cable";
  }

  int size() {
    return tree.size();
  }

  int parent(int node) {
    return tree.parent(node);
  }

  /** A node's position in grains. */
  Point at(int node) {
    return places[node];
  }

  Point um(int node) {
    return tree.position(node);
  }

  /** The middle of an edge, which no other edge passes through. */
  Point middleUm(int edge) {
    return um(edge).toward(um(parent(edge)), 0.5);
  }

  /** A node's radius in grains. */
  double radius(int node) {
    return tree.radius(node) / gauge.grainUm();
  }

  /** The first node after a subtree. */
  int end(int node) {
    return ends[node];
  }

  /** Whether the second node is the first, or lies beyond it. */
  boolean leadsTo(int node, int other) {
    return node <= other && other < ends[node];
  }

  /** The cable of an edge and of all beyond it. */
  double belowUm(int node) {
    return below[node];
  }

  /** The way from the root, in grains. */
  double path(int node) {
    return paths[node];
  }

  int root(int node) {
    int root = 0;
    while (!leadsTo(root, node)) {
      root = ends[root];
    }
    return root;
  }

  /** The way between two nodes of one tree, in grains. */
  double pathBetween(int node, int other) {
    int common = node;
    while (!leadsTo(common, other) && parent(common) != NONE) {
      common = parent(common);
    }
    return paths[node] + paths[other] - 2 * paths[common];
  }

  /** Whether a branch or a stem begins with this edge. */
  boolean beginsBranch(int edge) {
    int parent = parent(edge);
    return parent != NONE && (parent(parent) == NONE || isFork(parent));
  }

  /** Whether a node has several children. */
  boolean isFork(int node) {
    return ends[node] > node + 1 && ends[node + 1] < ends[node];
  }

  /** A node's children, and then its parent. */
  IntList neighbours(int node) {
    IntList all = new IntList();
    for (int child = node + 1; child < ends[node]; child = ends[child]) {
      all.add(child);
    }
    if (parent(node) != NONE) {
      all.add(parent(node));
    }
    return all;
  }

  /** Whether a place in grains is within so many of the box around the tree. */
  boolean mayReach(Point at, double grains) {
    return at.distance(at.max(low).min(high)) <= grains;
  }

  /** The node nearest to a place in grains, within the {@link #REACH}; or NONE. */
  int nearest(Point at) {
    return mayReach(at, REACH) ? index.nearest(at) : NONE;
  }

  /** The same among some of the nodes. */
  int nearest(Point at, IntPredicate wanted) {
    int[] best = {NONE};
    index.forEachNear(
        at,
        node -> {
          double lead = best[0] == NONE ? 1 : at.distance(at(best[0])) - at.distance(at(node));
          if ((lead > 0 || lead == 0 && node < best[0]) && wanted.test(node)) {
            best[0] = node;
          }
        });
    return best[0];
  }

  /** Whether a node only divides an edge of the stored tree. */
  boolean isInserted(int node) {
    return inserted[node];
  }
}
