package org.recut.fiji.review;

import java.util.Optional;
import org.recut.analysis.Bounds;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.correct.Question;

/**
 * The place in view, with what a yes would do.
 *
 * @param change empty if the alternative cannot be applied as the trees now are
 */
record Proposal(Question question, Optional<Change> change) {
  /** The place, and what its alternative needs to be understood. */
  Bounds bounds() {
    Correction alternative = question.alternative();
    Bounds place = new Bounds(question.position(), question.position());
    return switch (alternative.action()) {
      case ADD_SOMA, REMOVE_SOMA -> place.grown(alternative.radiusUm());
      case JOIN ->
          place
              .union(new Bounds(alternative.at(), alternative.at()))
              .union(new Bounds(alternative.to(), alternative.to()));
      case CUT, GIVE -> place;
    };
  }
}
