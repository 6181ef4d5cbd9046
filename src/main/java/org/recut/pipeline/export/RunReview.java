package org.recut.pipeline.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.io.store.AtomicFiles;
import org.recut.pipeline.Run;
import org.recut.pipeline.RunReport;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.ReviewPlace;

/** Brings a finished run's review list and report up to date. */
public final class RunReview {
  private RunReview() {}

  /**
   * Replaces the rows of {@code review.csv} that have a reason, and writes the report again.
   *
   * @param finder gives the new rows for the run's neurons
   */
  public static void replace(
      Path path,
      String reason,
      Function<List<Cell>, List<ReviewPlace>> finder,
      boolean overwrite,
      Job job) {
    try (RunFolder folder = RunFolder.open(path, overwrite, job.monitor())) {
      folder.guard(Set.of(RunFiles.REVIEW, RunFiles.REPORT)::contains);
      Run run = Run.open(path);
      // The file keeps the places that corrections have settled, since those may be undone.
      List<String> names = new ArrayList<>(run.automatic().names());
      List<ReviewPlace> places = new ArrayList<>(run.automatic().review());
      places.removeIf(place -> place.reason().equals(reason));
      for (ReviewPlace it : finder.apply(run.neurons())) {
        int neuron = names.size() + it.neuron();
        places.add(new ReviewPlace(it.position(), neuron, it.reason(), it.detail(), it.priority()));
      }
      names.addAll(run.names());
      places.sort(Comparator.comparingDouble(ReviewPlace::priority).reversed());
      folder.publish(
          RunFiles.REVIEW::equals,
          into ->
              ReviewTable.write(
                  into.resolve(RunFiles.REVIEW), places, names, run.manifest().input()));
      // Trees that were separated from a file have no foreground, and so no report.
      if (run.has(Stage.REPORT)) {
        report(folder, job);
      }
    }
  }

  /** Writes the report from the run's files as they are now, and returns where it is. */
  public static Path report(Path path, boolean overwrite, Job job) {
    try (RunFolder folder = RunFolder.open(path, overwrite, job.monitor())) {
      folder.guard(RunFiles.REPORT::equals);
      report(folder, job);
    }
    return path.resolve(RunFiles.REPORT);
  }

  /** Writes a report of the trees without corrections beside the other, and returns where. */
  public static Path automaticReport(Path path, Job job) {
    Path page = path.resolve("report-automatic.html");
    AtomicFiles.write(page, RunReport.html(Run.open(path).automatic(), job));
    return page;
  }

  static void report(RunFolder folder, Job job) {
    String page = RunReport.html(Run.open(folder.path()), job);
    folder.publish(
        RunFiles.REPORT::equals, into -> AtomicFiles.write(into.resolve(RunFiles.REPORT), page));
  }
}
