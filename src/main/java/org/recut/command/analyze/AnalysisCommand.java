package org.recut.command.analyze;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Words;
import org.recut.pipeline.CellReader;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that reads cells, and shows or saves tables and plots about them. */
public abstract class AnalysisCommand extends RecutCommand {
  /** What every analysis takes as its input. */
  static final String CELLS = "An SWC or .traces file, a folder of them, or a run folder.";

  @Parameter(
      label = "Save in folder",
      description = "A folder for the tables as CSV and the plots as PNG and SVG. Default: none.",
      required = false,
      style = "directory",
      persist = false)
  @Usage(dialog = true)
  private @Nullable File out;

  @Parameter(
      label = "Voxel size (um)",
      description =
          "The spacing of voxels as X,Y,Z in um, for files that are in voxels or name no unit."
              + " Default: their numbers are taken as they are.",
      required = false,
      persist = false)
  @Usage("X,Y,Z")
  private String voxel_size = "";

  @Parameter(label = Words.AUTOMATIC_LABEL, description = Words.AUTOMATIC, persist = false)
  @Usage(dialog = true)
  private boolean automatic;

  @Parameter(
      label = "Overwrite",
      description = "Replace the results of an earlier call.",
      persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Table",
      description = "The first table of the analysis.")
  @Nullable Table table;

  AnalysisCommand() {}

  final CellReader reader(Job job) {
    CellReader reader = new CellReader(Values.voxelSize("--voxel-size", voxel_size), job);
    return automatic ? reader.automatic() : reader;
  }

  final boolean automatic() {
    return automatic;
  }

  /** See {@link Outputs} for the names. */
  final Outputs outputs(Host host, String... names) {
    return new Outputs(host, Values.optionalPath(out), List.of(names), overwrite);
  }

  /** Ends an analysis, and keeps its table for a script. */
  final void finish(Outputs outputs) {
    table = outputs.finish().orElse(null);
  }

  final boolean overwrite() {
    return overwrite;
  }
}
