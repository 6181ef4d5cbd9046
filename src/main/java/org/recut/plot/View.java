package org.recut.plot;

import org.recut.tree.Forest;
import org.recut.tree.Point;

/** One of the three projections, named by the axis that runs across and the one that runs down. */
public enum View {
  XY(0, 1),
  XZ(0, 2),
  ZY(2, 1);

  private final int across;
  private final int down;

  View(int across, int down) {
    this.across = across;
    this.down = down;
  }

  /** The axis that runs to the right: 0 (x), 1 (y) or 2 (z). */
  public int acrossAxis() {
    return across;
  }

  /** The axis that runs down. */
  public int downAxis() {
    return down;
  }

  public double across(Point point) {
    return across == 0 ? point.x() : point.z();
  }

  public double down(Point point) {
    return down == 1 ? point.y() : point.z();
  }

  /**
   * The cable as seen in this view, without what is finer than {@code detail}. There are about as
   * many points as the cable is long in that unit, however many nodes it has.
   */
  public Strokes sketch(Forest forest, double detail) {
    Strokes strokes = new Strokes();
    int[] children = forest.childCounts();
    int[] keptAbove = new int[forest.size()];
    int pen = Forest.NONE;
    for (int node = 0; node < forest.size(); node++) {
      keptAbove[node] = node;
      if (forest.parent(node) == Forest.NONE) {
        continue;
      }
      int from = keptAbove[forest.parent(node)];
      double dx = across(forest, node) - across(forest, from);
      double dy = down(forest, node) - down(forest, from);
      double least = children[node] == 1 ? detail : detail / 2;
      if (dx * dx + dy * dy < least * least) {
        keptAbove[node] = from;
        continue;
      }
      if (pen != from) {
        strokes.moveTo(across(forest, from), down(forest, from));
      }
      strokes.lineTo(across(forest, node), down(forest, node));
      pen = node;
    }
    return strokes;
  }

  private double across(Forest forest, int node) {
    return across == 0 ? forest.x(node) : forest.z(node);
  }

  private double down(Forest forest, int node) {
    return down == 1 ? forest.y(node) : forest.z(node);
  }
}
