package org.recut.correct;

import java.util.List;
import org.recut.trace.somas.Somas;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/** The trees of a result, handed out by place so that nobody has to hold them all. */
public interface TreeSource {
  /**
   * What a run has learned from its image, beyond the trees.
   *
   * @param review the rows of its review list, worst first
   * @param bodies those that may be somas
   * @param usualRadiusUm of its somas; 0 if it has none
   */
  record Clues(List<ReviewPlace> review, Somas bodies, double usualRadiusUm) {}

  Gauge gauge();

  Clues clues();

  /**
   * At least the trees whose cable or soma comes within so many grains of some cable, in an order
   * that does not depend on the question. A tree is the same arbor for as long as the caller holds
   * it.
   */
  List<Arbor> near(Forest cable, double grains);

  /** The same for one place, in micrometres. */
  default List<Arbor> near(Point um, double grains) {
    Forest.Builder place = new Forest.Builder();
    place.add(Forest.UNDEFINED, um, 0, Forest.NONE);
    return near(place.build(), grains);
  }

  /** A tree as it will be read back, so that a correction acts alike before and after saving. */
  Forest asStored(Forest tree);
}
