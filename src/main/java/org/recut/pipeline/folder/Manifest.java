package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.recut.base.BadInputException;
import org.recut.base.Release;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;

/**
 * The content of {@code run.json}.
 *
 * @param stages those that are done, in order
 * @param files the checksum of each file as Recut wrote it; one that differs has been edited
 * @param incoming the same for files that are being moved in. It is saved before they are, so that
 *     no kill makes a file of Recut's look like a person's.
 */
public record Manifest(
    int formatVersion,
    String recutVersion,
    ImageIdentity input,
    Settings settings,
    List<StageRecord> stages,
    Map<String, String> files,
    Map<String, String> incoming) {
  static final int VERSION = 1;

  /** A run that has done nothing yet. */
  public static Manifest fresh(ImageIdentity input, Settings settings) {
    return new Manifest(VERSION, Release.VERSION, input, settings, List.of(), Map.of(), Map.of());
  }

  /** Reads the manifest of a run folder. */
  public static Manifest read(Path folder) {
    Path file = folder.resolve(RunFiles.MANIFEST);
    if (!Files.exists(file)) {
      throw new BadInputException(
          folder,
          Files.exists(folder)
              ? "it is not a run folder: it has no run.json"
              : "there is no such folder",
          "Give the --out folder of recut reconstruct or recut segment");
    }
    return RunJson.read(file, Manifest.class, VERSION);
  }

  /** The record of a stage, if it is done. */
  public Optional<StageRecord> of(Stage stage) {
    return stages.stream().filter(record -> record.stage() == stage).findFirst();
  }

  /** The warnings of all stages. */
  public List<String> warnings() {
    return stages.stream().flatMap(record -> record.warnings().stream()).toList();
  }

  Manifest with(Settings other) {
    return new Manifest(formatVersion, recutVersion, input, other, stages, files, incoming);
  }

  /** With a stage done, or done again. */
  Manifest with(StageRecord done) {
    List<StageRecord> all = new ArrayList<>(stages);
    all.removeIf(record -> record.stage() == done.stage());
    all.add(done);
    all.sort(Comparator.comparing(StageRecord::stage));
    return new Manifest(formatVersion, recutVersion, input, settings, all, files, incoming);
  }

  /** With a stage and all after it undone. */
  public Manifest before(Stage first) {
    List<StageRecord> kept = stages.stream().filter(it -> it.stage().before(first)).toList();
    return new Manifest(formatVersion, recutVersion, input, settings, kept, files, incoming);
  }

  /** With other checksums of its files. */
  public Manifest withFiles(Map<String, String> written, Map<String, String> moving) {
    return new Manifest(
        formatVersion,
        recutVersion,
        input,
        settings,
        stages,
        new TreeMap<>(written),
        new TreeMap<>(moving));
  }
}
