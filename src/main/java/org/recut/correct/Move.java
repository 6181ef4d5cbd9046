package org.recut.correct;

import java.util.Optional;
import org.recut.tree.Point;

/** A part is to grow from a node of another arbor, or from another node of its own. */
record Move(Part part, Arbor host, int node) {
  /** The same by position. */
  Correction correction() {
    Arbor source = part.arbor();
    Optional<Point> severed =
        part.cut() == Arbor.NONE ? Optional.empty() : Optional.of(source.middleUm(part.cut()));
    return new Correction(
        Correction.Action.JOIN, host.um(node), source.um(part.start()), severed, 0);
  }

  /** The {@link #gap}, less what runs through the soma of the cell that the part is taken from. */
  double darkGap() {
    Arbor source = part.arbor();
    Point start = source.at(part.start());
    Point way = host.at(node).minus(start);
    Point toSoma = source.at(0).minus(start);
    double along = toSoma.dot(way.unit());
    double radius = source.hasSoma() ? source.radius(0) : 0;
    double half = Math.sqrt(Math.max(0, radius * radius - toSoma.dot(toSoma) + along * along));
    return gap() - Math.max(0, Math.min(way.length(), along + half) - Math.max(0, along - half));
  }

  /** How far the new edge runs outside the soma, in grains. */
  double gap() {
    double between = host.at(node).distance(part.arbor().at(part.start()));
    return Math.max(0, between - (host.isSoma(node) ? host.radius(node) : 0));
  }
}
