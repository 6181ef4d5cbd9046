package org.recut.pipeline;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.recut.base.Job;
import org.recut.io.format.Selection;
import org.recut.io.format.TreeFile;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.folder.Ledger;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.Meter;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.work.ImageWork;
import org.recut.pipeline.work.WorkHere;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * The ways to put the {@link Pipeline} to work on a run folder.
 *
 * @param overwrite whether another run may be replaced, and edited files be moved aside
 */
public record Reconstruction(Path folder, boolean overwrite, Job job) {
  /** Starts a run and takes it as far as a stage. The same run, begun before, goes on. */
  public Run start(InputImage image, Settings settings, Stage last) {
    return start(new WorkHere(image), settings, last);
  }

  /** As the other {@code start}, with work on the whole image that may have been done elsewhere. */
  public Run start(ImageWork source, Settings settings, Stage last) {
    try (RunFolder claimed = claim(source.identity(), settings)) {
      return work(
          claimed,
          settings,
          overwrite ? Optional.of(Stage.SEGMENT) : Optional.empty(),
          (pipeline, ledger) -> {
            if (!ledger.isDue(last)) {
              job.monitor()
                  .warn(folder + " holds this result already. To make it again, add --overwrite.");
            }
            pipeline.run(Optional.of(source), last);
          });
    }
  }

  /**
   * Enters a run in the folder with no stage done, or checks that the one there is this one. Other
   * files may then be put beside it, such as those of a dense pass that runs elsewhere.
   */
  public void reserve(ImageIdentity image, Settings settings) {
    try (RunFolder claimed = claim(image, settings)) {
      if (claimed.manifest().stages().isEmpty()) {
        claimed.guard(name -> true);
        claimed.publish(name -> true, into -> {});
      }
    }
  }

  private RunFolder claim(ImageIdentity image, Settings settings) {
    SomaTable.inImage(settings.get(Settings.SEEDS), image, image.name());
    return RunFolder.claim(folder, Manifest.fresh(image, settings), overwrite, job.monitor());
  }

  /**
   * Runs some stages again, and any before them that are missing or out of date. The image is not
   * read.
   *
   * @param settings gives the new settings from the run's manifest
   */
  public Run rerun(Stage first, Stage last, Function<Manifest, Settings> settings) {
    try (RunFolder opened = RunFolder.open(folder, overwrite, job.monitor())) {
      return work(
          opened,
          settings.apply(opened.manifest()),
          Optional.of(first),
          (pipeline, ledger) -> pipeline.run(Optional.empty(), last));
    }
  }

  /**
   * Runs the separate stage alone, on trees from any program, with the settings' seeds as somas.
   * The result is in the units of the file.
   *
   * @param voxel the scale of a file that says it is in voxels
   */
  public Run separate(Path trees, VoxelSize voxel, Settings settings) {
    TreeFile file = TreeFiles.read(trees);
    boolean inVoxels = file.unit().equals(TreeFile.VOXELS);
    Forest forest =
        inVoxels ? file.forest().scaled(voxel.x(), voxel.y(), voxel.z()) : file.forest();
    Settings used = settings.with(Settings.SWC_UNITS, inVoxels ? SwcUnits.VOXEL : SwcUnits.UM);
    ImageIdentity source =
        new ImageIdentity(
            trees.toString(),
            "",
            "",
            Selection.DEFAULT,
            Size.ZERO,
            VoxelType.UINT8,
            Size.ZERO.box(),
            voxel,
            true);
    try (RunFolder claimed =
        RunFolder.claim(folder, Manifest.fresh(source, used), overwrite, job.monitor())) {
      return work(
          claimed,
          used,
          Optional.of(Stage.SEGMENT),
          (pipeline, ledger) -> {
            file.repairs().forEach(job.monitor()::warn);
            pipeline.separateOnly(Skeleton.of(forest, used.get(Settings.SEEDS)));
          });
    }
  }

  private Run work(
      RunFolder locked,
      Settings settings,
      Optional<Stage> redo,
      BiConsumer<Pipeline, Ledger> stages) {
    try (Meter meter = new Meter(job.monitor());
        Job metered = new Job(job.threads(), meter, job.spill().in(folder))) {
      Upkeep upkeep = new Upkeep(Optional.of(locked), metered);
      if (redo.isEmpty()) {
        // New corrections put the report out of date.
        upkeep.correct();
      }
      Ledger ledger = new Ledger(locked, settings, redo, meter);
      upkeep.prepare();
      stages.accept(new Pipeline(ledger, upkeep, metered), ledger);
      upkeep.correct();
      return upkeep.result(job.monitor());
    }
  }
}
