package org.recut.pipeline.correct;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.correct.Question;
import org.recut.pipeline.folder.Manifest;
import org.recut.tree.Point;

/** A finished run, open for correcting. Positions are in micrometres of the whole image. */
public interface ReviewSession {
  /** Opens a run that has its neurons. */
  static ReviewSession open(Path folder, Job job) {
    throw new UnsupportedOperationException();
  }

  Manifest manifest();

  List<CellFacts> cells();

  Cell cell(String name);

  TreesInView within(Point low, Point high);

  List<Question> questions(int most);

  int decisions();

  List<String> lapsed();

  Change preview(Correction correction);

  Change apply(Correction correction);

  Change accept(Question question);

  void decline(Question question);

  Optional<Change> undo();

  void save();
}
