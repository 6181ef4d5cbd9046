package org.recut.command.cluster;

import java.io.File;
import org.recut.base.Job;
import org.recut.cluster.Status;
import org.recut.command.framework.Host;
import org.recut.command.shared.Words;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut status}. */
@Plugin(
    type = Command.class,
    name = "status",
    description =
        "Shows which tasks of a plan are done, failed and missing, and the time left. It checks"
            + " every piece, and does not open the image.",
    headless = true)
public final class StatusCommand extends PlannedCommand {
  @Parameter(
      label = Words.RUN_LABEL,
      description = Words.PLANNED,
      style = "directory",
      persist = false)
  private File run;

  @Override
  public String example() {
    return "--run /shared/run";
  }

  @Override
  protected void run(Host host, Job job) {
    host.print(Status.of(open(run), job).text());
  }
}
