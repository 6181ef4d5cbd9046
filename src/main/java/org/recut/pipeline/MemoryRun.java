package org.recut.pipeline;

import java.util.List;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.Meter;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.folder.Unsaved;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.work.WorkHere;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/** A reconstruction that has no folder, and so no report. */
public final class MemoryRun implements Tracing {
  private final Manifest manifest;
  private final Foreground foreground;
  private final List<Soma> somas;
  private final NamedTrees trees;

  private MemoryRun(Manifest manifest, Pipeline.Products made) {
    this.manifest = manifest;
    foreground = made.foreground().get().orElseThrow();
    somas = made.somas().get();
    trees = made.trees().get().asStored(manifest);
  }

  /** Runs the steps that a run folder's stages run, and writes nothing. */
  public static Tracing of(InputImage image, Settings settings, Job job) {
    SomaTable.inImage(settings.get(Settings.SEEDS), image.identity(), image.identity().name());
    try (Meter meter = new Meter(job.monitor());
        Job metered = new Job(job.threads(), meter)) {
      Archive archive = new Unsaved(image.identity(), settings, meter);
      Pipeline.Products made =
          new Pipeline(archive, new Upkeep(Optional.empty(), metered), metered)
              .run(Optional.of(new WorkHere(image)), Stage.SEPARATE);
      return new MemoryRun(archive.manifest(), made);
    }
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  @Override
  public List<Cell> neurons() {
    return trees.neurons();
  }

  @Override
  public List<Soma> somas() {
    return somas;
  }

  @Override
  public Forest unassigned() {
    return trees.unassigned();
  }

  @Override
  public List<ReviewPlace> review() {
    return trees.review();
  }

  @Override
  public Foreground foreground(Job job) {
    return manifest.binning().inWholeImage(foreground, job);
  }
}
