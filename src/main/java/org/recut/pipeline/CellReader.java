package org.recut.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.format.TreeFile;
import org.recut.io.store.Listing;
import org.recut.io.text.LengthUnit;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.correct.ResultFiles;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Forest;
import org.recut.volume.VoxelSize;

/**
 * Reads named cells, in micrometres, from tree files, folders of them and run folders. A file is
 * one cell, unless it holds several somas: then each of its trees is one.
 */
public final class CellReader {
  private static final int MOST_WARNINGS = 10;

  /** What the voxels of a file that is in voxels measure. */
  private final Optional<VoxelSize> voxelSize;

  private final Unstated unstated;
  private final boolean automatic;
  private final Job job;

  /** What a file that names no unit is taken to be in. */
  private enum Unstated {
    MICROMETRES,
    GIVEN_VOXELS,
    VOXELS_OF_A_RUN
  }

  /** With a voxel size, files that are in voxels or name no unit are scaled by it. */
  public CellReader(Optional<VoxelSize> voxelSize, Job job) {
    this(
        voxelSize,
        voxelSize.isPresent() ? Unstated.GIVEN_VOXELS : Unstated.MICROMETRES,
        false,
        job);
  }

  private CellReader(Optional<VoxelSize> voxelSize, Unstated unstated, boolean automatic, Job job) {
    this.automatic = automatic;
    this.voxelSize = voxelSize;
    this.unstated = unstated;
    this.job = job;
  }

  /** A reader that takes a run's trees as Recut made them, and not as they were corrected. */
  public CellReader automatic() {
    return new CellReader(voxelSize, unstated, true, job);
  }

  /** Whether a path is a run folder. */
  public static boolean isRun(Path path) {
    return Files.isRegularFile(path.resolve(RunFiles.MANIFEST));
  }

  /** If the path is a run and no voxel size is known yet, takes files to be in that run's units. */
  public CellReader inUnitsOf(Path path) {
    return voxelSize.isEmpty() && isRun(path) ? ofRun(path) : this;
  }

  private CellReader ofRun(Path folder) {
    Run run = Run.open(folder);
    boolean inVoxels = run.manifest().settings().get(Settings.SWC_UNITS) == SwcUnits.VOXEL;
    return new CellReader(
        Optional.of(run.voxelSize()),
        inVoxels ? Unstated.VOXELS_OF_A_RUN : Unstated.MICROMETRES,
        automatic,
        job);
  }

  /** The cells of all these paths, in order; at least one of each. No two have the same name. */
  public List<Cell> read(List<Path> paths) {
    return map(paths, cell -> cell);
  }

  /** A file, and the path that it was found by. */
  private record Source(Path given, CellReader reader, Path file, String name) {
    <T> Digested<T> digested(Function<Cell, T> digest) {
      TreeFile content = TreeFiles.read(file);
      List<Forest> trees = split(reader.inMicrometres(content));
      List<T> cells = new ArrayList<>();
      for (Forest tree : trees) {
        String number = trees.size() == 1 ? "" : "#" + (cells.size() + 1);
        cells.add(digest.apply(new Cell(name + number, tree)));
      }
      return new Digested<>(cells, content.unit(), content.repairs());
    }
  }

  /** What is kept of a file. */
  private record Digested<T>(List<T> cells, String unit, List<String> repairs) {}

  /** Something of each of the cells that {@link #read} gives, in parallel and with no tree held. */
  public <T> List<T> map(List<Path> paths, Function<Cell, T> digest) {
    List<T> cells = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<Source> sources = new ArrayList<>();
    for (Path path : paths) {
      CellReader reader = isRun(path) ? ofRun(path) : this;
      files(path).forEach(file -> sources.add(new Source(path, reader, file, unique(file, taken))));
    }
    List<Digested<T>> all = job.map(sources.size(), i -> sources.get(i).digested(digest));
    Set<String> units = new HashSet<>();
    for (int i = 0; i < all.size(); i++) {
      Source source = sources.get(i);
      cells.addAll(all.get(i).cells());
      warnings.addAll(all.get(i).repairs());
      units.add(all.get(i).unit());
      if (i + 1 == all.size() || !sources.get(i + 1).given().equals(source.given())) {
        source.reader().warnOfUnits(source.given(), units);
        units.clear();
      }
    }
    warnings.stream().limit(MOST_WARNINGS).forEach(job.monitor()::warn);
    if (warnings.size() > MOST_WARNINGS) {
      job.monitor().warn((warnings.size() - MOST_WARNINGS) + " more repairs were made.");
    }
    return cells;
  }

  private void warnOfUnits(Path path, Set<String> units) {
    if (voxelSize.isEmpty() && units.contains(TreeFile.VOXELS)) {
      job.monitor().warn(path + " is in voxels, and so are the results. For um, add --voxel-size.");
    }
    if (unstated == Unstated.VOXELS_OF_A_RUN && units.contains("")) {
      job.monitor()
          .warn(
              path
                  + " names no unit, so it is taken to be in the run's voxels. If it is in um, add --voxel-size 1,1,1.");
    }
  }

  private List<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> files = isRun(path) ? filesOfRun(path) : treesIn(path);
    if (files.isEmpty()) {
      throw isRun(path)
          ? new BadInputException(path, "the run has no neuron", "Finish it, or see its report")
          : new BadInputException(
              path, "it holds no SWC or .traces file", "Give the folder that holds the trees");
    }
    return files;
  }

  private static List<Path> treesIn(Path folder) {
    return Listing.visible(folder).stream()
        .map(folder::resolve)
        .filter(file -> TreeFiles.isTreeName(file) && !Files.isDirectory(file))
        .toList();
  }

  private List<Path> filesOfRun(Path folder) {
    Run run = Run.open(folder);
    if (!run.has(Stage.SEPARATE)) {
      return List.of();
    }
    ResultFiles files = (automatic ? run.automatic() : run).files();
    if (!automatic && !files.unnamed().isEmpty()) {
      job.monitor()
          .warn(
              files.unnamed().get(0)
                  + " is left out, since its name does not say which neuron it corrects. Call it"
                  + " after that neuron, as neuron-001.swc.");
    }
    return List.copyOf(files.cells().values());
  }

  private Forest inMicrometres(TreeFile file) {
    boolean inVoxels =
        file.unit().isEmpty()
            ? unstated != Unstated.MICROMETRES
            : file.unit().equals(TreeFile.VOXELS);
    if (inVoxels) {
      VoxelSize size = voxelSize.orElse(VoxelSize.UNIT);
      return file.forest().scaled(size.x(), size.y(), size.z());
    }
    double um = LengthUnit.named(file.unit()).map(unit -> unit.toMicrometres(1)).orElse(1.0);
    return um == 1 ? file.forest() : file.forest().scaled(um, um, um);
  }

  private static List<Forest> split(Forest forest) {
    int somas = 0;
    for (int node = 0; node < forest.size(); node++) {
      somas += forest.parent(node) == Forest.NONE && forest.type(node) == Forest.SOMA ? 1 : 0;
    }
    return somas > 1 ? forest.trees() : List.of(forest);
  }

  /** The file's name without its ending; if that is taken, its whole path. */
  private static String unique(Path file, Set<String> taken) {
    String name =
        String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.(e?swc|traces)(\\.gz)?$", "");
    for (int attempt = 1; !taken.add(name); attempt++) {
      name = attempt == 1 ? file.toString() : file + " (" + attempt + ")";
    }
    return name;
  }
}
