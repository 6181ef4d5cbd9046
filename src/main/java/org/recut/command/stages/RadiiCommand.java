package org.recut.command.stages;

import org.recut.pipeline.settings.Stage;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The radii stage. */
@Plugin(
    type = Command.class,
    name = "radii",
    menuPath = "Plugins>Recut>Stages>Measure Radii...",
    description = "Measures each foreground voxel's distance to the background.",
    headless = true)
public final class RadiiCommand extends StageCommand {
  /** The command with its defaults. */
  public RadiiCommand() {
    super(Stage.RADII);
  }
}
