package org.recut;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.recut.base.Monitor;
import org.recut.pipeline.Run;
import org.recut.pipeline.export.WindowExport;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.tree.Soma;

/**
 * The stages of a run folder, one by one. Each runs at once, after any before it that are missing,
 * and removes the results of those after it. Without an argument it keeps the run's setting.
 */
public final class Stages {
  private final Path folder;
  private final Workers workers;

  Stages(Path folder, Workers workers) {
    this.folder = folder;
    this.workers = workers;
  }

  public Stages threads(int count) {
    workers.threads = count;
    return this;
  }

  /** Lets a stage move edited files that are in its way to {@code replaced/}. */
  public Stages overwrite() {
    workers.overwrite = true;
    return this;
  }

  /** See {@link Recut#monitor}. */
  public Stages monitor(Monitor monitor) {
    workers.monitor = monitor;
    return this;
  }

  public Stages somas() {
    return stage(Stage.SOMAS, Manifest::settings);
  }

  /** Searches for somas of at least this radius, even if the run had seeds. */
  public Stages somas(double minRadiusUm) {
    return stage(
        Stage.SOMAS,
        run ->
            run.settings()
                .with(Settings.SEEDS, List.of())
                .with(Settings.MIN_SOMA_RADIUS_UM, minRadiusUm));
  }

  /** Takes the somas from a file of seeds. */
  public Stages somas(String seeds) {
    return stage(Stage.SOMAS, run -> seeded(run, Path.of(seeds)).with(Settings.ADD_SEEDS, false));
  }

  /** Adds the seeds of a file to the somas that are found. */
  public Stages addSeeds(String seeds) {
    return stage(Stage.SOMAS, run -> seeded(run, Path.of(seeds)).with(Settings.ADD_SEEDS, true));
  }

  private Settings seeded(Manifest run, Path file) {
    List<Soma> seeds = SomaTable.seeds(file, run.input(), workers.monitor);
    return run.settings().with(Settings.SEEDS, seeds);
  }

  public Stages connect() {
    return stage(Stage.CONNECT, Manifest::settings);
  }

  public Stages connect(Traversal order) {
    return stage(Stage.CONNECT, run -> run.settings().with(Settings.TRAVERSAL, order));
  }

  public Stages radii() {
    return stage(Stage.RADII, Manifest::settings);
  }

  public Stages compact() {
    return stage(Stage.COMPACT, Manifest::settings);
  }

  public Stages prune() {
    return stage(Stage.PRUNE, Manifest::settings);
  }

  public Stages prune(double minBranchUm) {
    return stage(Stage.PRUNE, run -> run.settings().with(Settings.MIN_BRANCH_UM, minBranchUm));
  }

  /** The last stage: writes the neurons and the report. */
  public Run separate() {
    return finish(Manifest::settings);
  }

  /** As {@link #separate()}, by a method. */
  public Run separate(Separate.Method method) {
    return finish(run -> run.settings().with(Settings.SEPARATION, method));
  }

  /** Writes a proofreading window for each neuron, and returns how many there are. */
  public int windows(double marginUm) {
    WindowExport export = new WindowExport(marginUm, false, Optional.empty(), List.of());
    return workers.on(
        folder,
        work -> export.write(folder, InputImage.Opener.PLAIN, work.overwrite(), work.job()));
  }

  /** The run as it stands. */
  public Run run() {
    return Run.open(folder);
  }

  private Stages stage(Stage stage, Function<Manifest, Settings> settings) {
    workers.on(folder, work -> work.rerun(stage, stage, settings));
    return this;
  }

  private Run finish(Function<Manifest, Settings> settings) {
    return workers.on(folder, work -> work.rerun(Stage.SEPARATE, Stage.REPORT, settings));
  }
}
