package org.recut.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;
import org.recut.io.store.Scratch;
import org.recut.pipeline.folder.RunFiles;

/**
 * Lends the pipeline, which needs a file system, a run folder that may be in S3. So edited files
 * are as safe there as anywhere.
 */
final class Mirror {
  private static final List<String> RESULTS =
      List.of(
          RunFiles.MANIFEST,
          RunFiles.FOREGROUND,
          RunFiles.TILE_INDEX,
          RunFiles.PICTURE,
          RunFiles.BRIDGES,
          RunFiles.CANDIDATES,
          RunFiles.SOMAS,
          RunFiles.UNASSIGNED,
          RunFiles.REVIEW,
          RunFiles.REPORT,
          RunFiles.CELLS,
          RunFiles.CORRECTIONS,
          RunFiles.AUTOMATIC + "/",
          RunFiles.PROOFREAD + "/",
          RunFiles.STAGES + "/",
          RunFiles.NEURONS + "/",
          RunFiles.WINDOWS + "/",
          RunFiles.REPLACED + "/");

  /** Marks a copy that has not been written to since it was fetched. */
  private static final FileTime UNTOUCHED = FileTime.fromMillis(0);

  private Mirror() {}

  /** Works in the folder itself, or in a copy of its results whose changes are then sent back. */
  static <T> T locally(Location run, Function<Path, T> work) {
    if (run.file().isPresent()) {
      return work.apply(run.file().get());
    }
    return Scratch.in(
        folder -> {
          Location copy = Location.of(folder);
          List<String> before = results(run);
          for (String name : before) {
            copy(run, copy, name);
            Files.setLastModifiedTime(folder.resolve(name), UNTOUCHED);
          }
          T result = work.apply(folder);
          List<String> after = results(copy);
          for (String name : after) {
            if (!before.contains(name)
                || !Files.getLastModifiedTime(folder.resolve(name)).equals(UNTOUCHED)) {
              copy(copy, run, name);
            }
          }
          before.removeAll(after);
          before.forEach(name -> run.resolve(name).deleteTree());
          return result;
        });
  }

  /**
   * In the order of sending: what was set aside, before its original is replaced; then {@code
   * run.json}, so that after a kill the rest is taken for missing rather than for edited.
   */
  private static List<String> results(Location run) {
    List<String> names = new ArrayList<>();
    run.list().stream().filter(RESULTS::contains).forEach(name -> collect(run, name, names));
    names.sort(
        Comparator.comparing((String name) -> !name.startsWith(RunFiles.REPLACED))
            .thenComparing(name -> !name.equals(RunFiles.MANIFEST)));
    return names;
  }

  private static void collect(Location run, String name, List<String> names) {
    if (!name.endsWith("/")) {
      names.add(name);
      return;
    }
    for (String below : run.resolve(name).list()) {
      if (!below.startsWith(".") && !below.startsWith("/")) {
        collect(run, name + below, names);
      }
    }
  }

  private static void copy(Location from, Location to, String name) {
    try (Blob blob = from.resolve(name).open()) {
      to.store().copy(blob, to.resolve(name).key());
    }
  }
}
