package org.recut.pipeline.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Point;

/** Corrections as a command or a script gives them, in voxels and by name, to be made together. */
public final class CorrectionList {
  /** The report of a run with more neurons takes much longer than a correction. */
  private static final int MOST_REPORTED = 100;

  private final Path folder;
  private final List<Function<ReviewSession, Change>> steps = new ArrayList<>();

  public CorrectionList(Path folder) {
    this.folder = folder;
  }

  private static Point um(ReviewSession session, Point voxels) {
    if (!Double.isFinite(voxels.length())) {
      throw new BadInputException("correct", "a position is no number", "Give X,Y,Z in voxels");
    }
    return session.manifest().input().toUm(voxels);
  }

  public void addSoma(Point at) {
    steps.add(it -> it.apply(Correction.addSoma(um(it, at), 0)));
  }

  public void removeSoma(String name) {
    steps.add(it -> it.apply(Correction.removeSoma(it.root(name))));
  }

  public void cut(Point at) {
    steps.add(it -> it.apply(Correction.cut(um(it, at))));
  }

  public void join(Point at, Point to) {
    steps.add(it -> it.apply(Correction.join(um(it, at), um(it, to))));
  }

  public void give(Point at, String name) {
    steps.add(it -> it.apply(Correction.give(um(it, at), it.root(name))));
  }

  public void undo() {
    steps.add(
        it ->
            it.undo()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            folder, "it has no correction to undo", "Leave out --undo")));
  }

  /**
   * Makes all the corrections, or none if one cannot be made, and empties the list. The report is
   * then written again, unless the run is large and there was something to correct.
   *
   * @param told takes a sentence for each, as soon as the trees are written
   */
  public Run apply(Consumer<String> told, Job job) {
    List<Function<ReviewSession, Change>> due = List.copyOf(steps);
    steps.clear();
    try (RunFolder locked = RunFolder.open(folder, false, job.monitor())) {
      ReviewSession session = ReviewSession.in(locked, job);
      List<String> done = new ArrayList<>();
      session.allOrNothing(() -> due.forEach(step -> done.add(step.apply(session).summary())));
      session.save();
      done.forEach(told);
      session.lapsed().forEach(job.monitor()::warn);
      // Trees that were separated from a file have no report.
      boolean missing =
          locked.manifest().of(Stage.REPORT).isPresent()
              && !Files.exists(folder.resolve(RunFiles.REPORT));
      if (missing && (due.isEmpty() || session.cells().size() <= MOST_REPORTED)) {
        RunReview.report(locked, job);
      } else if (missing) {
        job.monitor()
            .warn(
                RunFiles.REPORT
                    + " showed the earlier trees, and is gone. When you are done, run recut report --run "
                    + folder
                    + ".");
      }
    }
    return Run.open(folder);
  }
}
