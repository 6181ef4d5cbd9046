package org.recut.command.stages;

import org.recut.pipeline.settings.Stage;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The compact stage. */
@Plugin(
    type = Command.class,
    name = "compact",
    menuPath = "Plugins>Recut>Stages>Compact to Centrelines...",
    description = "Reduces the connected voxels to centrelines.",
    headless = true)
public final class CompactCommand extends StageCommand {
  /** The command with its defaults. */
  public CompactCommand() {
    super(Stage.COMPACT);
  }
}
