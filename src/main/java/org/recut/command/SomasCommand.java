package org.recut.command;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.Manifest;
import org.recut.pipeline.Settings;
import org.recut.pipeline.SomaTable;
import org.recut.pipeline.Stage;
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
      description = Words.SEEDS + Words.KEPT,
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File seeds;

  @Parameter(
      label = Words.SOMA_LABEL,
      description = Words.SOMA + " Giving it drops the run's seeds." + Words.KEPT,
      required = false,
      persist = false)
  @Usage(value = "UM", dialog = true)
  private String min_soma_radius_um = "";

  /** The command with its defaults. */
  public SomasCommand() {
    super(Stage.SOMAS);
  }

  @Override
  Settings settings(Manifest manifest, Host host) {
    Settings stored = manifest.settings();
    List<Soma> given =
        Values.optionalPath(seeds)
            .map(file -> SomaTable.seeds(file, manifest.input(), host.monitor()))
            .orElse(min_soma_radius_um.isBlank() ? stored.seeds() : List.of());
    return stored.withSomas(
        given,
        Values.optionalNumber("--min-soma-radius-um", min_soma_radius_um)
            .orElse(stored.minSomaRadiusUm()));
  }
}
