package org.recut.command;

import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.Manifest;
import org.recut.pipeline.Settings;
import org.recut.pipeline.Stage;
import org.recut.trace.Traversal;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The connect stage. */
@Plugin(
    type = Command.class,
    name = "connect",
    menuPath = "Plugins>Recut>Stages>Connect...",
    description =
        "Gives each foreground voxel a path to a soma. Rerun from here after editing somas.csv.",
    headless = true)
public final class ConnectCommand extends StageCommand {
  @Parameter(
      label = Words.TRAVERSAL_LABEL,
      description = Words.TRAVERSAL + Words.KEPT,
      choices = {"", "fast-marching", "bfs"},
      required = false,
      persist = false)
  @Usage(dialog = true)
  private String traversal = "";

  /** The command with its defaults. */
  public ConnectCommand() {
    super(Stage.CONNECT);
  }

  @Override
  Settings settings(Manifest manifest, Host host) {
    return traversal.isEmpty()
        ? manifest.settings()
        : manifest.settings().withConnect(Values.choice(Traversal.class, traversal));
  }
}
