package org.recut.learn;

import java.util.ArrayList;
import java.util.List;
import org.recut.base.IntList;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.PointIndex;
import org.recut.volume.Size;

/** The known centrelines of a case, as points half a voxel apart in the binned image. */
public final class Truth {
  /** The length of cable that a point stands for, at most. */
  public static final double STEP = 0.5;

  private static final double REACH = 8;

  private final TracedCase known;
  private final Size bin;
  private final List<Point> points = new ArrayList<>();
  private final IntList parents = new IntList();
  private final List<Point> somas = new ArrayList<>();
  private final List<Double> somaRadii = new ArrayList<>();
  private final PointIndex index;
  private final PointIndex close;

  public Truth(TracedCase known, Size bin) {
    this.known = known;
    this.bin = bin;
    known.neurites().forEach(this::add);
    index = new PointIndex(points.size(), REACH);
    close = new PointIndex(points.size(), tolerance());
    points.forEach(index::add);
    points.forEach(close::add);
  }

  private void add(Forest tree) {
    int[] lasts = new int[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      Point to = binned(tree.position(node));
      int parent = tree.parent(node);
      int last = parent == Forest.NONE ? Forest.NONE : lasts[parent];
      Point from = parent == Forest.NONE ? to : points.get(last);
      int steps = Math.max(1, (int) Math.ceil(from.distance(to) / STEP));
      for (int step = 1; step <= steps; step++) {
        points.add(from.toward(to, step / (double) steps));
        parents.add(last);
        last = points.size() - 1;
      }
      lasts[node] = last;
      if (parent == Forest.NONE && tree.type(node) == Forest.SOMA && known.isDrawn()) {
        somas.add(to);
        somaRadii.add(tree.radius(node) / bin.x());
      }
    }
  }

  /** A place of the image, in voxels of the binned one. */
  public Point binned(Point at) {
    return new Point(
        (at.x() + 0.5) / bin.x() - 0.5,
        (at.y() + 0.5) / bin.y() - 0.5,
        (at.z() + 0.5) / bin.z() - 0.5);
  }

  /** How far from a centreline a trace may be and still be right. */
  public double tolerance() {
    return bin.x() == 1 || known.isDrawn() ? 3 : 2.2;
  }

  public int size() {
    return points.size();
  }

  /** The distance to the nearest centreline, up to 8 voxels. */
  public double distance(Point at) {
    return index.distance(index.nearest(at), at);
  }

  /** 1 well within the tolerance, falling to 0 just beyond it. */
  public double nearness(Point at) {
    return Math.max(0, Math.min(1, tolerance() + 0.5 - distance(at)));
  }

  /** Marks the points within the tolerance of a place, and returns how many were not marked yet. */
  public int cover(Point at, boolean[] covered) {
    int[] fresh = {0};
    close.forEachNear(
        at,
        point -> {
          fresh[0] += covered[point] ? 0 : 1;
          covered[point] = true;
        });
    return fresh[0];
  }

  /** Whether nothing can be said of a place, because a neurite there may not have been traced. */
  public boolean isUnknown(Point at) {
    boolean inBox = false;
    if (!known.untraced().isEmpty()) {
      Point low = at.minus(binned(known.untraced().get(0)));
      Point high = binned(known.untraced().get(1)).minus(at);
      inBox = Math.min(least(low), least(high)) >= 0;
    }
    return inBox || known.others() && distance(at) >= REACH;
  }

  private static double least(Point point) {
    return Math.min(point.x(), Math.min(point.y(), point.z()));
  }

  /** Whether a place is within a drawn soma. */
  public boolean isInSoma(Point at) {
    double aspect = known.voxel().z() * bin.z() / (known.voxel().x() * bin.x());
    for (int i = 0; i < somas.size(); i++) {
      Point off = at.minus(somas.get(i));
      if (new Point(off.x(), off.y(), off.z() * aspect).length() <= somaRadii.get(i) + 1) {
        return true;
      }
    }
    return false;
  }

  /** Whether the centrelines nearest to two places are joined by so little cable. */
  public boolean joins(Point a, Point b, double cable) {
    int first = index.nearest(a);
    int second = index.nearest(b);
    for (double left = cable; first != second && left > 0 && Math.min(first, second) >= 0; ) {
      int later = Math.max(first, second);
      first = Math.min(first, second);
      second = parents.get(later);
      left -= second < 0 ? 0 : points.get(later).distance(points.get(second));
    }
    return first == second && first >= 0;
  }
}
