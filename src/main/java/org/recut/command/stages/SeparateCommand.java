package org.recut.command.stages;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Condition;
import org.recut.command.framework.ForScripts;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.SettingOptions;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Outcome;
import org.recut.command.shared.Words;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.VoxelSize;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The separate stage, on a run folder or on any tree file. */
@Plugin(
    type = Command.class,
    name = "separate",
    menuPath = "Plugins>Recut>Stages>Separate Neurons...",
    description =
        "Splits cells that touch, and writes one tree a neuron. It works on a run, or with"
            + " --swc, --seeds and --out on trees from any program.",
    headless = true)
public final class SeparateCommand extends RecutCommand {
  @Parameter(
      label = Words.RUN_LABEL,
      description = Words.RUN,
      style = "directory",
      required = false,
      persist = false)
  @Usage(dialog = true, when = "!swc")
  private @Nullable File run;

  private final SettingOptions options = SettingOptions.ofStage(Stage.SEPARATE);

  @Parameter(
      label = "Or a tree file",
      description = "In place of a run: a file with the trees of several cells.",
      required = false,
      persist = false)
  private @Nullable File swc;

  @Parameter(
      label = "Its somas",
      description = "For a tree file. " + Words.SEEDS,
      required = false,
      persist = false)
  @Usage(when = "swc")
  private @Nullable File seeds;

  @Parameter(
      label = "Its voxel size (um)",
      description =
          "For a tree file: the scale as X,Y,Z in um of trees or seeds that are in voxels.",
      persist = false)
  @Usage(value = "X,Y,Z", when = "swc")
  private String voxel_size = "1,1,1";

  @Parameter(
      label = "Its output folder",
      description = "For a tree file: the folder for the neurons, which keep the file's units.",
      style = "directory",
      required = false,
      persist = false)
  @Usage(when = "swc")
  private @Nullable File out;

  @Parameter(label = MarkedSomas.LABEL, description = MarkedSomas.DESCRIPTION, persist = false)
  @Usage(dialog = true, when = Condition.MARKED)
  private boolean points;

  @Parameter(label = "Overwrite", description = Words.OVERWRITE, persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @ForScripts
  @Parameter(required = false, persist = false)
  String separation = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String orientation_from = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String swc_units = "";

  @ForScripts
  @Parameter(required = false, persist = false)
  String settings = "";

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Run",
      description = "The run, which the next command takes as its run folder.")
  @Nullable Run result;

  @Override
  public String example() {
    return "--swc cluster.swc --seeds somas.csv --out cells";
  }

  private Settings settings(Manifest manifest, Host host) {
    Settings plain = options.applyTo(manifest.settings());
    return points ? MarkedSomas.addTo(plain, false, manifest.input(), host) : plain;
  }

  @Override
  protected List<String> rehearse(Host host) {
    Values.optionalPath(run).ifPresent(folder -> settings(Manifest.read(folder), host));
    return List.of();
  }

  @Override
  protected void run(Host host, Job job) {
    Optional<Path> folder = Values.optionalPath(run);
    Optional<Path> trees = Values.optionalPath(swc);
    Optional<Path> somas = Values.optionalPath(seeds);
    Optional<Path> target = Values.optionalPath(out);
    if (folder.isPresent() && trees.isEmpty() && somas.isEmpty() && target.isEmpty()) {
      result =
          new Reconstruction(folder.get(), overwrite, job)
              .rerun(Stage.SEPARATE, Stage.REPORT, manifest -> settings(manifest, host));
    } else if (folder.isEmpty() && trees.isPresent() && somas.isPresent() && target.isPresent()) {
      VoxelSize voxel = Values.voxelSize("--voxel-size", voxel_size).orElse(VoxelSize.UNIT);
      Settings settings =
          options
              .applyTo(Settings.DEFAULT)
              .with(Settings.SEEDS, SomaTable.seeds(somas.get(), voxel, host.monitor()));
      result =
          new Reconstruction(target.get(), overwrite, job).separate(trees.get(), voxel, settings);
    } else {
      throw new BadInputException(
          "separate",
          "it takes either a run or a tree file",
          "Give --run alone, or all of --swc, --seeds and --out");
    }
    Outcome.show(result, Stage.SEPARATE, host);
  }
}
