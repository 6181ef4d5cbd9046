package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.recut.base.BadInputException;
import org.recut.base.IfAbsent;
import org.recut.base.Release;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.verdict.Assessment;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.survey.Survey;

/**
 * The content of {@code run.json}.
 *
 * @param verdict empty until the separate stage is done, and in a run of version 1
 * @param reasons why the verdict is doubtful
 * @param confidence from 0 to 1, by the neuron's name
 * @param survey empty until the segment stage is done, and in a run of version 1
 * @param stages those that are done, in order
 * @param files the checksum of each file as Recut wrote it; one that differs has been edited
 * @param incoming the same for files that are being moved in. It is saved before they are, so that
 *     no kill makes a file of Recut's look like a person's.
 */
public record Manifest(
    int formatVersion,
    String recutVersion,
    @IfAbsent("default") Optional<Verdict> verdict,
    @IfAbsent("[]") List<Doubt> reasons,
    @IfAbsent("{}") Map<String, Double> confidence,
    ImageIdentity input,
    Settings settings,
    @IfAbsent("default") Optional<Survey> survey,
    List<StageRecord> stages,
    Map<String, String> files,
    Map<String, String> incoming) {
  /** Version 1 had no verdict and no survey, and so was never binned. Version 2 had no tiles. */
  static final int VERSION = 3;

  /** A run that has done nothing yet. */
  public static Manifest fresh(ImageIdentity input, Settings settings) {
    return new Manifest(
        VERSION,
        Release.VERSION,
        Optional.empty(),
        List.of(),
        Map.of(),
        input,
        settings,
        Optional.empty(),
        List.of(),
        Map.of(),
        Map.of());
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

  /** How many voxels of the image are foreground; 0 before the segment stage is done. */
  public long activeVoxels() {
    return of(Stage.SEGMENT)
        .map(done -> done.counts().getOrDefault("active_voxels", 0).longValue())
        .orElse(0L);
  }

  /** The warnings of all stages. */
  public List<String> warnings() {
    return stages.stream().flatMap(record -> record.warnings().stream()).toList();
  }

  /** The survey; without one, the image was taken as it is. */
  public Survey surveyed() {
    return survey.orElse(Survey.NONE);
  }

  /** The lattice that was traced. */
  public Binning binning() {
    return new Binning(input, surveyed().bin());
  }

  public Manifest with(Survey found) {
    return new Manifest(
        formatVersion,
        recutVersion,
        verdict,
        reasons,
        confidence,
        input,
        settings,
        Optional.of(found),
        stages,
        files,
        incoming);
  }

  /** With the verdict on the trees that the separate stage has just made. */
  public Manifest judging(NamedTrees trees) {
    Map<String, Number> all = new HashMap<>();
    stages.forEach(done -> all.putAll(done.counts()));
    all.putAll(trees.counts());
    List<Doubt> found = new Assessment(input, surveyed(), all).reasons();
    return new Manifest(
        formatVersion,
        recutVersion,
        Optional.of(Verdict.given(found)),
        found,
        trees.confidence(),
        input,
        settings,
        survey,
        stages,
        files,
        incoming);
  }

  /** With all that another manifest of the same run has done. */
  Manifest continuing(Manifest old) {
    return new Manifest(
        formatVersion,
        recutVersion,
        old.verdict,
        old.reasons,
        old.confidence,
        input,
        settings,
        old.survey,
        old.stages,
        files,
        incoming);
  }

  Manifest with(Settings other) {
    return new Manifest(
        formatVersion,
        recutVersion,
        verdict,
        reasons,
        confidence,
        input,
        other,
        survey,
        stages,
        files,
        incoming);
  }

  /** With a stage done, or done again. */
  Manifest with(StageRecord done) {
    List<StageRecord> all = new ArrayList<>(stages);
    all.removeIf(record -> record.stage() == done.stage());
    all.add(done);
    all.sort(Comparator.comparing(StageRecord::stage));
    return new Manifest(
        VERSION,
        recutVersion,
        verdict,
        reasons,
        confidence,
        input,
        settings,
        survey,
        all,
        files,
        incoming);
  }

  /** With a stage and all after it undone. */
  public Manifest before(Stage first) {
    List<StageRecord> kept = stages.stream().filter(it -> it.stage().before(first)).toList();
    Optional<Survey> known = survey.filter(it -> Stage.SEGMENT.before(first));
    boolean judged = Stage.SEPARATE.before(first);
    return new Manifest(
        formatVersion,
        recutVersion,
        verdict.filter(it -> judged),
        judged ? reasons : List.of(),
        judged ? confidence : Map.of(),
        input,
        settings,
        known,
        kept,
        files,
        incoming);
  }

  /** With other checksums of its files. */
  public Manifest withFiles(Map<String, String> written, Map<String, String> moving) {
    return new Manifest(
        formatVersion,
        recutVersion,
        verdict,
        reasons,
        confidence,
        input,
        settings,
        survey,
        stages,
        new TreeMap<>(written),
        new TreeMap<>(moving));
  }
}
