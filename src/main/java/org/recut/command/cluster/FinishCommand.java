package org.recut.command.cluster;

import java.io.File;
import org.recut.base.Job;
import org.recut.cluster.Worker;
import org.recut.command.framework.Host;
import org.recut.command.shared.Words;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut finish}. */
@Plugin(
    type = Command.class,
    name = "finish",
    description =
        "Joins the pieces of a plan and separates the neurons. Of a volume, it writes the coarsest"
            + " levels. If pieces are missing, it names them and writes nothing.",
    headless = true)
public final class FinishCommand extends PlannedCommand {
  @Parameter(
      label = Words.RUN_LABEL,
      description = Words.PLANNED,
      style = "directory",
      persist = false)
  private File run;

  @Parameter(label = "Overwrite", description = Words.OVERWRITE, persist = false)
  private boolean overwrite;

  @Override
  public String example() {
    return "--run /shared/run";
  }

  @Override
  protected void run(Host host, Job job) {
    try (Worker worker = Worker.finishing(open(run), job)) {
      host.print(worker.finish(overwrite));
    }
  }
}
