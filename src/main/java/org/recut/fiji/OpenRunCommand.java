package org.recut.fiji;

import java.util.Optional;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.fiji.dialog.Suggestions;
import org.recut.pipeline.Run;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Takes up a run in the Review window. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Recut>Open Run...",
    description =
        "Shows a run's neurons on its image, to look at and to correct. A review goes on where it"
            + " stopped.")
public final class OpenRunCommand extends RunViewCommand {
  /** The command with its defaults. */
  public OpenRunCommand() {
    super(Optional.empty());
  }

  @Override
  void show(Run run, Host host, Job job) {
    Suggestions.ran(run.folder());
    NeuronDisplay.review(run, image(run, host), movedImage());
  }
}
