package org.recut.command;

import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.Manifest;
import org.recut.pipeline.Settings;
import org.recut.pipeline.Stage;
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
  @Parameter(
      label = Words.BRANCH_LABEL,
      description = Words.BRANCH + Words.KEPT,
      required = false,
      persist = false)
  @Usage(value = "UM", dialog = true)
  private String min_branch_um = "";

  /** The command with its defaults. */
  public PruneCommand() {
    super(Stage.PRUNE);
  }

  @Override
  public String example() {
    return "--run results --min-branch-um 5 --to-end";
  }

  @Override
  Settings settings(Manifest manifest, Host host) {
    Settings stored = manifest.settings();
    return stored.withPrune(
        Values.optionalNumber("--min-branch-um", min_branch_um).orElse(stored.minBranchUm()));
  }
}
