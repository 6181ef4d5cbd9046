package org.recut.command.analyze;

import java.io.File;
import java.nio.file.Path;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Words;
import org.recut.pipeline.export.RunReview;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut report}. */
@Plugin(
    type = Command.class,
    name = "report",
    menuPath = "Plugins>Recut>Results>Show Report...",
    description =
        "Writes a run's report.html again. It shows the run's files as they are now, edits"
            + " included, and ImageJ opens it in the browser.",
    headless = true)
public final class ReportCommand extends RecutCommand {
  @Parameter(label = Words.RUN_LABEL, description = Words.RUN, style = "directory", persist = false)
  @Usage(dialog = true)
  private File run;

  @Parameter(label = Words.AUTOMATIC_LABEL, description = Words.AUTOMATIC, persist = false)
  private boolean automatic;

  @Parameter(label = "Overwrite", description = Words.OVERWRITE, persist = false)
  private boolean overwrite;

  @Override
  public String example() {
    return "--run results";
  }

  @Override
  protected void run(Host host, Job job) {
    Path page =
        automatic
            ? RunReview.automaticReport(Values.path(run), job)
            : RunReview.report(Values.path(run), overwrite, job);
    host.print(page.toString());
    host.showPage(page);
  }
}
