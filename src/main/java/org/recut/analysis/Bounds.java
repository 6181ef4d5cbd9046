package org.recut.analysis;

import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** A box with its sides along the axes, both corners included. */
public record Bounds(Point low, Point high) {
  /** The smallest box that holds every node's centre; the origin alone if there is no node. */
  public static Bounds of(Forest forest) {
    if (forest.size() == 0) {
      return new Bounds(Point.ORIGIN, Point.ORIGIN);
    }
    double[] low = {forest.x(0), forest.y(0), forest.z(0)};
    double[] high = low.clone();
    for (int node = 1; node < forest.size(); node++) {
      low[0] = Math.min(low[0], forest.x(node));
      low[1] = Math.min(low[1], forest.y(node));
      low[2] = Math.min(low[2], forest.z(node));
      high[0] = Math.max(high[0], forest.x(node));
      high[1] = Math.max(high[1], forest.y(node));
      high[2] = Math.max(high[2], forest.z(node));
    }
    return new Bounds(new Point(low[0], low[1], low[2]), new Point(high[0], high[1], high[2]));
  }

  /** The smallest box that holds one forest or more. */
  public static Bounds of(List<Forest> forests) {
    return forests.stream().map(Bounds::of).reduce(Bounds::union).orElseThrow();
  }

  public Point extent() {
    return high.minus(low);
  }

  /** The smallest box that holds both. */
  public Bounds union(Bounds other) {
    return new Bounds(least(low, other.low), greatest(high, other.high));
  }

  /** This box with a margin on every side. */
  public Bounds grown(double margin) {
    Point step = new Point(margin, margin, margin);
    return new Bounds(low.minus(step), high.plus(step));
  }

  public boolean meets(Bounds other) {
    Point shared = least(high, other.high).minus(greatest(low, other.low));
    return shared.x() >= 0 && shared.y() >= 0 && shared.z() >= 0;
  }

  private static Point least(Point a, Point b) {
    return new Point(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
  }

  private static Point greatest(Point a, Point b) {
    return new Point(Math.max(a.x(), b.x()), Math.max(a.y(), b.y()), Math.max(a.z(), b.z()));
  }
}
