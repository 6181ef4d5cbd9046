package org.recut.pipeline.correct;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;
import org.recut.io.format.TreeFile;
import org.recut.io.store.Listing;
import org.recut.io.text.LengthUnit;
import org.recut.io.text.TextFiles;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.Settings;
import org.recut.tree.Forest;
import org.recut.volume.VoxelSize;

/**
 * Which file of a run folder holds which tree. Corrections are written into {@code neurons/}, after
 * the files that they replace have been copied to {@code automatic/}. A cell that they add has a
 * mark there instead. Trees in {@code proofread/} stand in for both.
 */
public record ResultFiles(Path folder, Layer layer) {
  /** How much of a person's work counts. */
  public enum Layer {
    AUTOMATIC,
    CORRECTED,
    PROOFREAD
  }

  static final String SWC = ".swc";

  /** After the name of a file that the separate stage did not write. */
  static final String ADDED = ".added";

  private static final String REJECTED = ".rejected";
  private static final Pattern DRAWN =
      Pattern.compile("(neuron-\\d+(?:-no-soma)?)((-part-\\d+)?\\.swc|\\.rejected)");

  /** The files of the cells, by name. */
  public SortedMap<String, Path> cells() {
    SortedMap<String, Path> cells = new TreeMap<>();
    addTrees(RunFiles.NEURONS, cells);
    if (layer == Layer.AUTOMATIC) {
      for (String file : Listing.visible(folder.resolve(RunFiles.AUTOMATIC))) {
        if (file.endsWith(SWC + ADDED)) {
          cells.remove(stem(file, SWC + ADDED));
        }
      }
      addTrees(RunFiles.AUTOMATIC, cells);
      cells.remove(stem(RunFiles.UNASSIGNED, SWC));
    } else if (layer == Layer.PROOFREAD) {
      cells.keySet().removeAll(proofread());
      cells.putAll(drawn());
    }
    return cells;
  }

  private void addTrees(String below, SortedMap<String, Path> cells) {
    for (String file : Listing.visible(folder.resolve(below))) {
      if (file.endsWith(SWC)) {
        cells.put(stem(file, SWC), folder.resolve(below).resolve(file));
      }
    }
  }

  static String stem(String file, String ending) {
    return file.substring(0, file.length() - ending.length());
  }

  /** The file of one of the {@link #cells}, found without listing them all. */
  public Path cell(String name) {
    Path own = folder.resolve(RunFiles.NEURONS).resolve(name + SWC);
    Path other =
        folder
            .resolve(layer == Layer.AUTOMATIC ? RunFiles.AUTOMATIC : RunFiles.PROOFREAD)
            .resolve(name + SWC);
    return layer != Layer.CORRECTED && Files.exists(other) ? other : own;
  }

  /** Whether a name is among the {@link #cells}. */
  public boolean has(String name) {
    if (!name.matches("[^/\\\\:\\x00]+") || !Files.exists(cell(name))) {
      return false;
    }
    Path proofread = folder.resolve(RunFiles.PROOFREAD);
    return switch (layer) {
      case AUTOMATIC ->
          !Files.exists(folder.resolve(RunFiles.AUTOMATIC).resolve(name + SWC + ADDED));
      case CORRECTED -> true;
      case PROOFREAD ->
          Files.exists(proofread.resolve(name + SWC))
              || !Files.exists(proofread.resolve(name + REJECTED));
    };
  }

  /** The refusal of a name that is none of the {@link #cells}. */
  public static BadInputException noSuchCell(Path folder, String name) {
    return new BadInputException(
        folder,
        "it has no neuron named " + TextFiles.quote(name),
        "Give the name of a file in " + RunFiles.NEURONS + "/ without its ending, as neuron-001");
  }

  /** The file of the unassigned cable, if there is any. */
  public Optional<Path> unassigned() {
    Path kept = folder.resolve(RunFiles.AUTOMATIC);
    if (layer == Layer.AUTOMATIC && Files.exists(kept.resolve(RunFiles.UNASSIGNED + ADDED))) {
      return Optional.empty();
    }
    Path original = kept.resolve(RunFiles.UNASSIGNED);
    return layer == Layer.AUTOMATIC && Files.exists(original)
        ? Optional.of(original)
        : Optional.of(folder.resolve(RunFiles.UNASSIGNED)).filter(Files::exists);
  }

  private List<String> proofreadFiles() {
    return Listing.visible(folder.resolve(RunFiles.PROOFREAD));
  }

  /** The cells that have been redrawn or rejected in {@code proofread/}. */
  public Set<String> proofread() {
    Set<String> names = new TreeSet<>();
    for (String file : proofreadFiles()) {
      Matcher named = DRAWN.matcher(file);
      if (named.matches()) {
        names.add(named.group(1));
      }
    }
    return names;
  }

  /** The trees of {@code proofread/} that stand for a cell or a part of one, by name. */
  public SortedMap<String, Path> drawn() {
    SortedMap<String, Path> trees = new TreeMap<>();
    for (String file : proofreadFiles()) {
      if (DRAWN.matcher(file).matches() && !file.endsWith(REJECTED)) {
        trees.put(stem(file, SWC), folder.resolve(RunFiles.PROOFREAD).resolve(file));
      }
    }
    return trees;
  }

  /** The trees of {@code proofread/} whose names do not say which cell they stand for. */
  public List<Path> unnamed() {
    return proofreadFiles().stream()
        .filter(file -> !DRAWN.matcher(file).matches())
        .map(file -> folder.resolve(RunFiles.PROOFREAD).resolve(file))
        .filter(TreeFiles::isTreeName)
        .toList();
  }

  /** The cells that corrections have changed, added or removed. */
  Set<String> corrected() {
    Set<String> names = new TreeSet<>();
    for (String file : Listing.visible(folder.resolve(RunFiles.AUTOMATIC))) {
      if (file.contains(SWC) && !file.startsWith(RunFiles.UNASSIGNED)) {
        names.add(file.substring(0, file.lastIndexOf(SWC)));
      }
    }
    return names;
  }

  /** The names of all that a person has changed, added or removed, by either route. */
  public Set<String> touched() {
    Set<String> names = corrected();
    names.addAll(proofread());
    names.addAll(drawn().keySet());
    return names;
  }

  /** Whether any file differs from what the separate stage wrote, by either route. */
  public boolean areCorrected() {
    return !Listing.visible(folder.resolve(RunFiles.AUTOMATIC)).isEmpty() || !proofread().isEmpty();
  }

  /** A file's trees in micrometres. One that names no unit is in the run's. */
  public static Forest read(Path path, Manifest run) {
    TreeFile file = TreeFiles.read(path);
    boolean inVoxels =
        file.unit().isEmpty()
            ? run.settings().get(Settings.SWC_UNITS) == SwcUnits.VOXEL
            : file.unit().equals(TreeFile.VOXELS);
    if (inVoxels) {
      VoxelSize voxel = run.input().voxelSizeUm();
      return file.forest().scaled(voxel.x(), voxel.y(), voxel.z());
    }
    double um = LengthUnit.named(file.unit()).map(unit -> unit.toMicrometres(1)).orElse(1.0);
    return um == 1 ? file.forest() : file.forest().scaled(um, um, um);
  }
}
