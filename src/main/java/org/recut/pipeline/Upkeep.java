package org.recut.pipeline;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.correct.CellNames;
import org.recut.pipeline.correct.CorrectionLog;
import org.recut.pipeline.correct.ResultFiles;
import org.recut.pipeline.correct.ResultFiles.Layer;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Forest;

/**
 * Carries the cells' names and a person's corrections over from a folder's earlier trees to those
 * that the pipeline makes. A run in memory has neither.
 */
record Upkeep(Optional<RunFolder> folder, Job job) {
  /**
   * Refuses faulty corrections or names before any work is done, and writes down the names of an
   * older release's neurons before any stage removes them.
   */
  void prepare() {
    RunFolder locked = folder.orElseThrow();
    if (locked.hasForeignCells()) {
      return;
    }
    new CorrectionLog(locked.path(), locked.manifest().input()).read();
    CellNames.check(locked.path(), locked.manifest().input());
    if (!Files.exists(locked.path().resolve(RunFiles.CELLS))
        && Files.isDirectory(locked.path().resolve(RunFiles.NEURONS))) {
      try {
        CellNames.adopt(locked.path(), Manifest.read(locked.path()), job);
      } catch (BadInputException e) {
        job.monitor().warn("The earlier neurons' names are not kept. " + e.getMessage());
      }
    }
  }

  /** A name for each new tree. */
  List<String> name(List<Forest> neurons, ImageIdentity image) {
    CellNames names =
        folder
            .filter(locked -> !locked.hasForeignCells())
            .map(locked -> new CellNames(locked.path(), image))
            .orElseGet(() -> new CellNames(image));
    List<String> given = names.name(neurons, job);
    folder.ifPresent(locked -> names.write(locked.path()));
    return given;
  }

  /** Applies the corrections to the trees, if there are trees. */
  void correct() {
    folder
        .filter(locked -> locked.manifest().of(Stage.SEPARATE).isPresent())
        .ifPresent(locked -> ReviewSession.catchUp(locked, job));
  }

  /** The run with its corrections, if a person has changed any of its trees. */
  Optional<Run> corrected() {
    correct();
    return folder.map(locked -> result(Monitor.SILENT)).filter(Run::isCorrected);
  }

  /** The run as it stands. A faulty file in {@code proofread/} must not undo a stage's work. */
  Run result(Monitor monitor) {
    RunFolder locked = folder.orElseThrow();
    Layer layer = Layer.PROOFREAD;
    try {
      new ResultFiles(locked.path(), layer).drawn().values().forEach(TreeFiles::read);
    } catch (BadInputException e) {
      monitor.warn("The trees in " + RunFiles.PROOFREAD + "/ are left out. " + e.getMessage());
      layer = Layer.CORRECTED;
    }
    return new Run(locked.path(), locked.manifest(), layer);
  }
}
