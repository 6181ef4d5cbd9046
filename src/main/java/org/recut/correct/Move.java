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

  /** How far the new edge runs outside the soma, in grains. */
  double gap() {
    double between = host.at(node).distance(part.arbor().at(part.start()));
    return Math.max(0, between - (host.isSoma(node) ? host.radius(node) : 0));
  }
}
