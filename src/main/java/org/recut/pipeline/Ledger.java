package org.recut.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Knows which stages of a run still stand, and enters those that are done. */
final class Ledger {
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
  Ledger(RunFolder folder, Settings settings, Optional<Stage> redo, Meter meter) {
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
          name.equals(RunFiles.BRIDGES)
              || name.startsWith(RunFiles.STAGES + "/")
              || name.startsWith(RunFiles.WINDOWS + "/");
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
    List<String> names =
        switch (stage) {
          case SOMAS -> List.of(RunFiles.FOREGROUND);
          case CONNECT -> List.of(RunFiles.BRIDGES, RunFiles.SOMAS);
          default -> List.of();
        };
    Map<String, String> sums = new HashMap<>();
    names.forEach(name -> folder.checksum(name).ifPresent(sum -> sums.put(name, sum)));
    return sums;
  }

  private boolean outOfDate(String name) {
    return RunFiles.owner(name).filter(this::isDue).isPresent()
        && !(keepsSomas && name.equals(RunFiles.SOMAS));
  }

  boolean isDue(Stage stage) {
    return due.contains(stage);
  }

  /** Whether a person has edited {@code somas.csv}, which then stands in for the somas stage. */
  boolean keepsSomas() {
    return keepsSomas;
  }

  /** Whether what a stage once left for the next can be used. */
  boolean hasLeft(Stage stage) {
    return !isDue(stage) && folder.intact(RunFiles.leftBy(stage));
  }

  Manifest manifest() {
    return manifest;
  }

  /** Notes a stage's inputs before it reads them, so that an edit meanwhile is not missed. */
  void begin(Stage stage) {
    read.clear();
    read.putAll(inputs(stage));
  }

  /** Enters a stage that leaves no file. It is saved with the next that does. */
  void enter(Stage stage, Map<String, Number> counts) {
    manifest = manifest.with(meter.lap(stage, counts, read));
  }

  /** Enters a stage with its files, and removes all that is out of date. */
  void enter(Stage stage, Map<String, Number> counts, Consumer<Path> writer) {
    folder.publish(
        manifest, this::outOfDate, writer, done -> done.with(meter.lap(stage, counts, read)));
    manifest = folder.manifest();
    due.removeIf(other -> !stage.before(other));
  }
}
