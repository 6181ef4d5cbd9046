package org.recut.command.stages;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.command.framework.ForScripts;
import org.recut.command.framework.Host;
import org.recut.command.framework.Topic;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Words;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Soma;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The somas stage. */
@Plugin(
    type = Command.class,
    name = "somas",
    menuPath = "Plugins>Recut>Stages>Find Somas...",
    description = "Finds the cell bodies of a run, or takes them from seeds, and writes somas.csv.",
    headless = true)
public final class SomasCommand extends StageCommand {
  @Parameter(
      label = Words.SEEDS_LABEL,
      description = Words.SEEDS + " Default: as in the run, unless a smallest radius is given.",
      required = false,
      persist = false)
  @Usage(dialog = true, topic = Topic.SOMAS)
  private @Nullable File seeds;

  @ForScripts
  @Parameter(required = false, persist = false)
  String min_soma_radius_um = "";

  /** The command with its defaults. */
  public SomasCommand() {
    super(Stage.SOMAS);
  }

  @Override
  Settings settings(Manifest manifest, Host host) {
    Settings settings = super.settings(manifest, host);
    List<Soma> given =
        Values.optionalPath(seeds)
            .map(file -> SomaTable.seeds(file, manifest.input(), host.monitor()))
            .orElse(
                isGiven(Settings.MIN_SOMA_RADIUS_UM) && !settings.get(Settings.ADD_SEEDS)
                    ? List.of()
                    : settings.get(Settings.SEEDS));
    return settings.with(Settings.SEEDS, given);
  }
}
