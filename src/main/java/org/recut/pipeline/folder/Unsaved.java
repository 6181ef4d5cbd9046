package org.recut.pipeline.folder;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;

/** The archive of a run with no folder: every stage is due, and only the manifest is kept. */
public final class Unsaved implements Archive {
  private final Meter meter;
  private Manifest manifest;

  /** A run that has done nothing yet. */
  public Unsaved(ImageIdentity image, Settings settings, Meter meter) {
    this.meter = meter;
    manifest = Manifest.fresh(image, settings);
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  @Override
  public Optional<Path> folder() {
    return Optional.empty();
  }

  @Override
  public boolean isDue(Stage stage) {
    return manifest.of(stage).isEmpty();
  }

  @Override
  public boolean standsIn(Stored<?> stored) {
    return false;
  }

  @Override
  public <T> Optional<T> recall(Stored<T> stored, Job job) {
    return Optional.empty();
  }

  @Override
  public boolean isChanged(Stored<?> stored) {
    return false;
  }

  @Override
  public Optional<Workplace> workplace(Approach approach) {
    return Optional.empty();
  }

  @Override
  public void begin(Stage stage) {}

  @Override
  public boolean enter(Stage stage, Made made, boolean last, Job job) {
    manifest = made.notes().apply(manifest).with(meter.lap(stage, made.counts(), Map.of()));
    return false;
  }
}
