package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** True trees as closely spaced spots, which can be looked up by position and walked between. */
final class TrueCable {
  /** A place on a tree, with its distance from the root along it. */
  record Spot(Point at, int tree, int parent, double depthUm, double radiusUm) {}

  private final List<Spot> spots = new ArrayList<>();
  private final Map<Long, IntList> cubes = new HashMap<>();
  private final Point reachUm;

  /**
   * Indexes trees.
   *
   * @param reachUm along each axis, how far from a tree a centreline of it may lie
   */
  TrueCable(List<Forest> trees, Point shift, Point reachUm) {
    this.reachUm = reachUm;
    for (int i = 0; i < trees.size(); i++) {
      Forest tree = trees.get(i).shifted(shift);
      int[] spotOf = new int[tree.size()];
      spotOf[0] = add(new Spot(tree.position(0), i, Forest.NONE, 0, 0));
      for (int node = 1; node < tree.size(); node++) {
        int last = spotOf[tree.parent(node)];
        int steps = 1 + (int) (4 * tree.edgeLength(node) / reachUm.x());
        for (int step = 1; step <= steps; step++) {
          Point at =
              tree.position(tree.parent(node)).toward(tree.position(node), 1.0 * step / steps);
          double depth = spot(last).depthUm + tree.edgeLength(node) / steps;
          last = add(new Spot(at, i, last, depth, tree.radius(node)));
        }
        spotOf[node] = last;
      }
    }
  }

  private int add(Spot spot) {
    cubes.computeIfAbsent(cube(spot.at, 13), unused -> new IntList()).add(spots.size());
    spots.add(spot);
    return spots.size() - 1;
  }

  /** The key of one of the 27 cubes around a position; number 13 holds it. */
  private long cube(Point at, int neighbour) {
    long x = (long) Math.floor(at.x() / reachUm.x()) + neighbour % 3;
    long y = (long) Math.floor(at.y() / reachUm.y()) + neighbour / 3 % 3;
    long z = (long) Math.floor(at.z() / reachUm.z()) + neighbour / 9;
    return (z * 100_003 + y) * 100_019 + x;
  }

  Spot spot(int index) {
    return spots.get(index);
  }

  /** The distance from a position to a spot, in which 1 is as far as a centreline may lie. */
  double offset(Point at, int spot) {
    Point step = at.minus(spot(spot).at);
    return new Point(step.x() / reachUm.x(), step.y() / reachUm.y(), step.z() / reachUm.z())
        .length();
  }

  /** The spots within reach of a position. */
  IntList near(Point at) {
    IntList near = new IntList();
    for (int neighbour = 0; neighbour < 27; neighbour++) {
      IntList cube = cubes.get(cube(at, neighbour));
      for (int i = 0; cube != null && i < cube.size(); i++) {
        if (offset(at, cube.get(i)) < 1) {
          near.add(cube.get(i));
        }
      }
    }
    return near;
  }

  /** The last spot that is on the way from the root to both of two spots of one tree. */
  int fork(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    while (low != high) {
      int up = spot(high).parent;
      high = Math.max(low, up);
      low = Math.min(low, up);
    }
    return low;
  }
}
