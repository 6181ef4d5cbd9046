package org.recut.trace.separate;

import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Point;

/** An unbranched run of a graph's nodes, both end nodes included. Side 0 is its first node. */
public final class Branch {
  private final Graph graph;
  private final IntColumn nodes;

  /** The distance of each node from the first, along the branch. */
  private final FloatColumn along;

  private final long first;
  private final int size;

  /** A view of so many elements of two columns, from one on. */
  Branch(Graph graph, IntColumn nodes, FloatColumn along, long first, int size) {
    this.graph = graph;
    this.nodes = nodes;
    this.along = along;
    this.first = first;
    this.size = size;
  }

  private float along(int i) {
    return along.get(first + i);
  }

  public int size() {
    return size;
  }

  /** The i-th node, counted from one side. */
  public int node(int side, int i) {
    return nodes.get(first + (side == 0 ? i : size - 1 - i));
  }

  int end(int side) {
    return node(side, 0);
  }

  double length() {
    return along(size - 1);
  }

  /** How far the i-th node from one side is from that side. */
  public double distance(int side, int i) {
    return side == 0 ? along(i) : length() - along(size - 1 - i);
  }

  /** The point so far from one side, or the other end if the branch is shorter. */
  Point point(int side, double um) {
    double target = Math.max(0, Math.min(length(), side == 0 ? um : length() - um));
    int low = 0;
    for (int high = size - 1; low <= high; ) {
      int middle = low + high >>> 1;
      float there = along(middle);
      if (there == (float) target) {
        return graph.position(node(0, middle));
      }
      low = there < (float) target ? middle + 1 : low;
      high = there < (float) target ? high : middle - 1;
    }
    int after = Math.min(size - 1, low);
    double share = (target - along(after - 1)) / (along(after) - along(after - 1));
    return graph.position(node(0, after - 1)).toward(graph.position(node(0, after)), share);
  }

  /** The mean of brightness times radius over a stretch counted from one side. */
  double calibre(int side, double fromUm, double toUm) {
    double sum = 0;
    int count = 0;
    for (int i = 1; i < size && (count == 0 || distance(side, i) <= toUm); i++) {
      if (distance(side, i) >= fromUm || i == size - 1) {
        int node = node(side, graph.isSoma(node(side, i)) ? i - 1 : i);
        sum += graph.brightness(node) * (graph.radius(node) + graph.grainUm());
        count++;
      }
    }
    return sum / count;
  }

  /** The growth orientation toward a soma when walked from side 0; from side 1 it is pi less it. */
  double orientation(Point soma) {
    int steps = (int) Math.max(1, Math.min(64, length() / (4 * graph.grainUm())));
    double turned = 0;
    double walked = 0;
    Point from = point(0, 0);
    for (int step = 1; step <= steps; step++) {
      Point to = point(0, length() * step / steps);
      turned += GrowthOrientation.weightedAngle(from, to, soma);
      walked += from.distance(to);
      from = to;
    }
    return walked > 0 ? turned / walked : Math.PI / 2;
  }
}
