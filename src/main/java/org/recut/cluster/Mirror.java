package org.recut.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.recut.base.Job;
import org.recut.base.Monitor;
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

  /** A brain has tens of thousands of small files, each of which waits for the server. */
  private static final int REQUESTS_AT_ONCE = 8;

  private Mirror() {}

  /** Works in the folder itself, or in a copy of its results whose changes are then sent back. */
  static <T> T locally(Location run, Function<Path, T> work) {
    if (run.file().isPresent()) {
      return work.apply(run.file().get());
    }
    return Scratch.in(
        folder -> {
          Location copy = Location.of(folder);
          Set<String> before = new HashSet<>(results(run));
          forEach(List.copyOf(before), name -> copy(run, copy, name));
          for (String name : before) {
            Files.setLastModifiedTime(folder.resolve(name), UNTOUCHED);
          }
          T result = work.apply(folder);
          SortedMap<Integer, List<String>> changed = new TreeMap<>();
          for (String name : results(copy)) {
            if (!before.remove(name)
                || !Files.getLastModifiedTime(folder.resolve(name)).equals(UNTOUCHED)) {
              changed.computeIfAbsent(turn(name), it -> new ArrayList<>()).add(name);
            }
          }
          changed.values().forEach(names -> forEach(names, name -> copy(copy, run, name)));
          forEach(List.copyOf(before), name -> run.resolve(name).deleteTree());
          return result;
        });
  }

  private static void forEach(List<String> names, Consumer<String> request) {
    try (Job requests = new Job(REQUESTS_AT_ONCE, Monitor.SILENT)) {
      requests.forEach(names.size(), i -> request.accept(names.get(i)));
    }
  }

  /**
   * The order of sending: what was set aside, before its original is replaced; then {@code
   * run.json}, so that after a kill the rest is taken for missing rather than for edited.
   */
  private static int turn(String name) {
    if (name.startsWith(RunFiles.REPLACED)) {
      return 0;
    }
    return name.equals(RunFiles.MANIFEST) ? 1 : 2;
  }

  private static List<String> results(Location run) {
    List<String> names = new ArrayList<>();
    run.list().stream().filter(RESULTS::contains).forEach(name -> collect(run, name, names));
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
