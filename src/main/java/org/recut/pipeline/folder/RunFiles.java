package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.store.Listing;
import org.recut.io.text.CsvTable;
import org.recut.io.text.TextFiles;
import org.recut.pipeline.settings.Stage;

/** The names in a run folder, and the stage that each belongs to. All others are the user's. */
public final class RunFiles {
  public static final String MANIFEST = "run.json";
  public static final String FOREGROUND = "foreground.vdb";
  public static final String TILE_INDEX = "tiles.json";
  public static final String TILES = "tiles";
  public static final String PICTURE = "projections.tif";
  public static final String BRIDGES = "bridges.csv";
  public static final String CANDIDATES = "soma-candidates.csv";
  public static final String SOMAS = "somas.csv";
  public static final String STAGES = "stages";
  public static final String NEURONS = "neurons";
  public static final String UNASSIGNED = "unassigned.swc";
  public static final String REVIEW = "review.csv";
  public static final String REPORT = "report.html";
  public static final String WINDOWS = "windows";
  public static final String PROOFREAD = "proofread";
  public static final String CORRECTIONS = "corrections.csv";
  public static final String CELLS = "cells.csv";
  public static final String AUTOMATIC = "automatic";
  public static final String REPLACED = "replaced";

  private RunFiles() {}

  /** The stage whose rerun puts a file out of date; nothing for a name that Recut never writes. */
  static Optional<Stage> owner(String name) {
    for (Stored<?> stored : StoredFiles.all()) {
      if (stored.name().equals(name)) {
        return Optional.of(stored.stage());
      }
    }
    boolean ofTheNeurons =
        name.equals(UNASSIGNED)
            || name.startsWith(AUTOMATIC + "/")
            || name.startsWith(NEURONS + "/") && name.endsWith(".swc")
            || name.startsWith(WINDOWS + "/")
                && (name.endsWith(".swc") || name.endsWith(".tif") || name.endsWith(".csv"));
    return ofTheNeurons ? Optional.of(Stage.SEPARATE) : Optional.empty();
  }

  /** The files in a folder that have an {@link #owner}, with {@code /} after a subfolder's name. */
  static List<String> present(Path folder) {
    List<String> names = new ArrayList<>(Listing.visible(folder));
    for (String below : List.of(STAGES, NEURONS, AUTOMATIC, WINDOWS)) {
      Listing.visible(folder.resolve(below)).forEach(name -> names.add(below + "/" + name));
    }
    names.removeIf(name -> owner(name).isEmpty() || !Files.isRegularFile(folder.resolve(name)));
    return names;
  }

  /** A table of Recut's, which may since have been through a spreadsheet. */
  public static CsvTable table(Path file, List<String> columns) {
    return CsvTable.find(
            TextFiles.read(file), file, cells -> Collections.indexOfSubList(cells, columns) == 0)
        .orElseThrow(
            () ->
                new BadInputException(
                    file,
                    "its header has been changed",
                    "Begin it with " + String.join(",", columns)));
  }
}
