package org.recut.fiji;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.recut.analysis.Cell;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.pipeline.Run;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.Settings;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * One neuron's files in {@code proofread/}, in the coordinates and units of {@code neurons/}:
 * {@code NAME.swc}, {@code NAME-part-2.swc} and so on if it was split, or {@code NAME.rejected} if
 * it was deleted.
 */
record ProofreadFiles(Run run, String name) {
  Path folder() {
    return run.folder().resolve(RunFiles.PROOFREAD);
  }

  /** The corrected trees in micrometres; none if there is no correction, or it is a rejection. */
  List<Forest> read() {
    return files().stream()
        .filter(file -> file.toString().endsWith(".swc"))
        .flatMap(file -> units().read(file, run.voxelSize()).trees().stream())
        .toList();
  }

  /** Names trees: the one rooted nearest to the neuron's root keeps the neuron's own name. */
  List<Cell> named(List<Forest> trees, Point root) {
    List<Forest> sorted = new ArrayList<>(trees);
    sorted.sort(
        Comparator.<Forest>comparingDouble(tree -> tree.position(0).distance(root))
            .thenComparingDouble(tree -> -tree.cable()));
    List<Cell> named = new ArrayList<>();
    for (Forest tree : sorted) {
      named.add(new Cell(named.isEmpty() ? name : name + "-part-" + (named.size() + 1), tree));
    }
    return named;
  }

  /** Replaces the neuron's earlier correction. The old files go only once the new are written. */
  void write(List<Cell> trees) {
    List<Path> stale = new ArrayList<>(files());
    for (Cell tree : trees) {
      Path file = folder().resolve(tree.name() + ".swc");
      units().write(file, tree.forest(), run.voxelSize(), "proofread in SNT");
      stale.remove(file);
    }
    if (trees.isEmpty()) {
      Path file = folder().resolve(name + ".rejected");
      AtomicFiles.write(file, "All its paths were deleted in SNT.\n");
      stale.remove(file);
    }
    stale.forEach(AtomicFiles::deleteTree);
  }

  private SwcUnits units() {
    return run.manifest().settings().get(Settings.SWC_UNITS);
  }

  private List<Path> files() {
    if (!Files.isDirectory(folder())) {
      return List.of();
    }
    Pattern own = Pattern.compile(Pattern.quote(name) + "((-part-\\d+)?\\.swc|\\.rejected)");
    try (Stream<Path> all = Files.list(folder())) {
      return all.filter(file -> own.matcher(file.getFileName().toString()).matches())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw FileFaults.reading(folder(), e);
    }
  }
}
