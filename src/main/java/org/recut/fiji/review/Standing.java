package org.recut.fiji.review;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.correct.Question;
import org.recut.pipeline.correct.CellFacts;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.plot.Digits;

/**
 * A run as the window lists it, with no tree in it.
 *
 * @param questions the worst of the open places, worst first
 * @param searched false while the places have yet to be found
 * @param lapsed the corrections that no longer apply, as sentences
 */
record Standing(
    Manifest manifest,
    List<CellFacts> cells,
    List<Question> questions,
    boolean searched,
    int decisions,
    List<String> lapsed) {
  /** Nobody reads further down, and the list fills up again as places are answered. */
  static final int MOST_QUESTIONS = 100;

  /** A place is slight if it is expected to put right less than this share of an average neuron. */
  private static final double SLIGHT = 0.002;

  static Standing of(ReviewSession session) {
    return of(session, session.questions(MOST_QUESTIONS), true);
  }

  private static Standing of(ReviewSession session, List<Question> questions, boolean searched) {
    return new Standing(
        session.manifest(),
        session.cells(),
        questions,
        searched,
        session.decisions(),
        session.lapsed());
  }

  /** Finding the places takes longest, and the trees can be shown meanwhile. */
  static Standing withoutPlaces(ReviewSession session) {
    return of(session, List.of(), false);
  }

  /** Whether the trees and the decisions are the same, and so the places would be. */
  boolean isOfTheSameTreesAs(Standing other) {
    return cells.equals(other.cells)
        && decisions == other.decisions
        && remarks().equals(other.remarks());
  }

  boolean isDoubtful() {
    return manifest.verdict().equals(Optional.of(Verdict.DOUBTFUL));
  }

  /** Whether there are places left, but only slight ones. */
  boolean isNearlyDone() {
    double mean = cells.stream().mapToDouble(CellFacts::cableUm).average().orElse(0);
    return !questions.isEmpty() && questions.get(0).priority() < SLIGHT * mean;
  }

  String headline() {
    double cable = cells.stream().mapToDouble(CellFacts::cableUm).sum();
    return manifest.verdict().map(verdict -> "Verdict: " + verdict + ".  ").orElse("")
        + Digits.counted(cells.size(), "neuron")
        + String.format(Locale.ROOT, ", %,d µm of cable.", Math.round(cable));
  }

  /** Why the result is doubtful, what was assumed, and which corrections have lapsed. */
  List<String> remarks() {
    return Stream.of(
            manifest.reasons().stream().map(Doubt::text),
            lapsed.stream(),
            manifest.warnings().stream())
        .flatMap(texts -> texts)
        .distinct()
        .toList();
  }
}
