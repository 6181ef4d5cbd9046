package org.recut.objects;

import org.recut.tree.Point;

/** A straight piece of a centreline, in micrometres. */
public record Segment(Point from, Point to) {
  public double lengthUm() {
    return from.distance(to);
  }

  Point at(double share) {
    return from.toward(to, share);
  }

  public Segment shifted(Point by) {
    return new Segment(from.plus(by), to.plus(by));
  }
}
