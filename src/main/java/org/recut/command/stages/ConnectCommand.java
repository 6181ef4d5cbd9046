package org.recut.command.stages;

import org.recut.command.framework.ForScripts;
import org.recut.pipeline.settings.Stage;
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
  @ForScripts
  @Parameter(required = false, persist = false)
  String traversal = "";

  /** The command with its defaults. */
  public ConnectCommand() {
    super(Stage.CONNECT);
  }
}
