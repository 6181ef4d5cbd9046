package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.recut.base.Job;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;

/** The archive of a run folder: knows which stages still stand, and enters those that are done. */
public final class Ledger implements Archive {
  private final RunFolder folder;
  private final Meter meter;
  private final boolean keepsSomas;
  private final Map<String, String> read = new HashMap<>();
  private Manifest manifest;

  /** The stages that have to run: one, and all after it. */
  private final Set<Stage> due = EnumSet.noneOf(Stage.class);

  /**
   * Works out what has to run, and refuses if that would replace an edited file.
   *
   * @param redo the first stage that the user wants run again, if any
   */
  public Ledger(RunFolder folder, Settings settings, Optional<Stage> redo, Meter meter) {
    this.folder = folder;
    this.meter = meter;
    manifest = folder.manifest().with(settings);
    Set<Stage> asked = EnumSet.noneOf(Stage.class);
    redo.ifPresent(asked::add);
    if (!manifest.stages().isEmpty()) {
      folder.manifest().settings().firstChange(settings).ifPresent(asked::add);
    }
    keepsSomas =
        !asked.contains(Stage.SEGMENT)
            && !asked.contains(Stage.SOMAS)
            && folder.edited(RunFiles.SOMAS);
    for (Stage stage : Stage.values()) {
      if (!due.isEmpty() || asked.contains(stage) || !stands(stage)) {
        due.add(stage);
        manifest = manifest.before(stage);
      }
    }
    folder.guard(this::outOfDate);
  }

  /** Whether a stage is done, from files that are unchanged, and its results are still there. */
  private boolean stands(Stage stage) {
    if (manifest.of(stage).filter(done -> done.read().equals(inputs(stage))).isEmpty()) {
      return false;
    }
    for (String name : manifest.files().keySet()) {
      boolean optional =
          name.startsWith(RunFiles.WINDOWS + "/")
              || StoredFiles.all().stream()
                  .anyMatch(it -> it.name().equals(name) && it.kept() != Stored.Kept.RESULT);
      if (!optional
          && RunFiles.owner(name).filter(stage::equals).isPresent()
          && !Files.exists(folder.path().resolve(name))) {
        return false;
      }
    }
    return true;
  }

  /** The checksums of the editable files that a stage is the first to work from. */
  private Map<String, String> inputs(Stage stage) {
    Map<String, String> sums = new HashMap<>();
    for (Stored<?> stored : StoredFiles.all()) {
      if (stored.readBy().equals(Optional.of(stage))) {
        folder.checksum(stored.name()).ifPresent(sum -> sums.put(stored.name(), sum));
      }
    }
    return sums;
  }

  private boolean outOfDate(String name) {
    return RunFiles.owner(name).filter(this::isDue).isPresent()
        && !(keepsSomas && name.equals(RunFiles.SOMAS));
  }

  @Override
  public Optional<Path> folder() {
    return Optional.of(folder.path());
  }

  @Override
  public boolean isChanged(Stored<?> stored) {
    return !folder
        .checksum(stored.name())
        .equals(Optional.ofNullable(folder.manifest().files().get(stored.name())));
  }

  @Override
  public Optional<Workplace> workplace(Approach approach) {
    return Optional.of(Workplace.of(folder, manifest, approach, meter));
  }

  @Override
  public boolean isDue(Stage stage) {
    return due.contains(stage);
  }

  @Override
  public boolean standsIn(Stored<?> stored) {
    return keepsSomas && stored.name().equals(RunFiles.SOMAS);
  }

  @Override
  public <T> Optional<T> recall(Stored<T> stored, Job job) {
    boolean usable =
        standsIn(stored)
            || !isDue(stored.stage()) && (!stored.onlySavesTime() || folder.intact(stored.name()));
    return usable ? stored.read(new Stored.Home(folder.path(), manifest, job)) : Optional.empty();
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  /** Notes a stage's inputs before it reads them, so that an edit meanwhile is not missed. */
  @Override
  public void begin(Stage stage) {
    read.clear();
    read.putAll(inputs(stage));
  }

  /**
   * Writes a stage's files, and removes all that is out of date. A stage that leaves no file is
   * saved with the next that does.
   */
  @Override
  public boolean enter(Stage stage, Made made, boolean last, Job job) {
    UnaryOperator<Manifest> entered =
        before -> made.notes().apply(before).with(meter.lap(stage, made.counts(), read));
    if (made.items().isEmpty() && !last) {
      manifest = entered.apply(manifest);
      return false;
    }
    Stored.Home home = new Stored.Home(folder.path(), made.notes().apply(manifest), job);
    folder.publish(
        manifest,
        this::outOfDate,
        into -> made.items().forEach(item -> item.write(into, home)),
        entered);
    manifest = folder.manifest();
    due.removeIf(other -> !stage.before(other));
    if (stage == Stage.SEGMENT) {
      Workplace.tidy(folder.path(), StoredFiles.index(folder.path().resolve(RunFiles.TILE_INDEX)));
    }
    return true;
  }
}
