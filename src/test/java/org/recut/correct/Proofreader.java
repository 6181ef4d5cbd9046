package org.recut.correct;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.pipeline.correct.ReviewSession;

/**
 * A simulated proofreader. It knows the true cells, looks only at the place that it is offered
 * first, and accepts the alternative if that leaves less cable wrong or missing, and is not for a
 * third or more of its cable a mistake.
 */
public final class Proofreader {
  /** A gain of fewer voxels than this is not seen. */
  private static final double LEAST_GAIN = 1;

  private final ReviewSession session;
  private final TrueCells truth;
  private final Map<String, Cell> cells = new HashMap<>();

  /** By cell: its error, less that of not having its true cell at all. */
  private final Map<String, Double> errors = new HashMap<>();

  /** One decision, and the voxels of cable that the alternative would put right. */
  public record Answer(Question question, double gain, boolean accepted) {}

  public Proofreader(ReviewSession session, TrueCells truth) {
    this.session = session;
    this.truth = truth;
    session.cells().forEach(it -> note(session.cell(it.name())));
  }

  private void note(Cell cell) {
    cells.put(cell.name(), cell);
    errors.put(cell.name(), error(cell));
  }

  private double error(Cell cell) {
    return truth.error(cell) - trueCell(cell).map(truth::cable).orElse(0.0);
  }

  private Optional<Integer> trueCell(Cell cell) {
    return truth.of(cell.forest());
  }

  /** Answers the first open place, if there is one. */
  public Optional<Answer> decide() {
    List<Question> open = session.questions(1);
    if (open.isEmpty()) {
      return Optional.empty();
    }
    Change change = session.preview(open.get(0).alternative());
    double gain = change.gone().stream().mapToDouble(errors::get).sum();
    for (Cell cell : change.cells()) {
      gain += errors.getOrDefault(cell.name(), 0.0) - error(cell);
    }
    double moved = change.moved().stream().mapToDouble(it -> truth.voxels(it.forest())).sum();
    boolean right = gain >= Math.max(LEAST_GAIN, moved / 3);
    if (right) {
      session.accept(open.get(0)).cells().forEach(this::note);
      change.gone().forEach(errors::remove);
      change.gone().forEach(cells::remove);
    } else {
      session.decline(open.get(0));
    }
    return Optional.of(new Answer(open.get(0), gain, right));
  }

  /** The cable that is wrong or missing, over all cells, in voxels. */
  public double error() {
    double sum = errors.values().stream().mapToDouble(Double::doubleValue).sum();
    for (int cell = 0; cell < truth.count(); cell++) {
      sum += truth.cable(cell);
    }
    return sum;
  }

  /** The mean f1 of the true cells, each against the tree that is rooted at its soma. */
  public double perCell() {
    double[] f1 = new double[truth.count()];
    for (Cell cell : cells.values()) {
      trueCell(cell)
          .ifPresent(own -> f1[own] = Math.max(f1[own], truth.score(own, cell.forest()).f1()));
    }
    return Arrays.stream(f1).average().orElse(0);
  }
}
