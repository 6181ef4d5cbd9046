package org.recut.command.stages;

import org.recut.command.framework.ForScripts;
import org.recut.pipeline.settings.Stage;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The prune stage. */
@Plugin(
    type = Command.class,
    name = "prune",
    menuPath = "Plugins>Recut>Stages>Prune...",
    description = "Removes short terminal branches.",
    headless = true)
public final class PruneCommand extends StageCommand {
  @ForScripts
  @Parameter(required = false, persist = false)
  String min_branch_um = "";

  /** The command with its defaults. */
  public PruneCommand() {
    super(Stage.PRUNE);
  }

  @Override
  public String example() {
    return "--run results --min-branch-um 5 --to-end";
  }
}
