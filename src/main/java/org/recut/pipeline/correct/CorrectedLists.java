package org.recut.pipeline.correct;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.recut.correct.Decision;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.tree.Forest;
import org.recut.tree.PointIndex;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/** A run's somas and review places, whose files know only the automatic trees, as they now are. */
public record CorrectedLists(ResultFiles result, Manifest run) {
  /** A decision settles the places within so many grains. */
  private static final double SETTLED_GRAINS = 6;

  private ResultFiles automatic() {
    return new ResultFiles(result.folder(), ResultFiles.Layer.AUTOMATIC);
  }

  /** The somas of a list without those of cells that are gone, and with those of new cells. */
  public List<Soma> somas(List<Soma> listed) {
    Map<String, Path> before = automatic().cells();
    Map<String, Path> now = result.cells();
    List<Soma> somas = new ArrayList<>(listed);
    before.forEach(
        (name, file) -> {
          if (!now.containsKey(name)) {
            soma(file).flatMap(gone -> nearest(somas, gone)).ifPresent(somas::remove);
          }
        });
    now.forEach(
        (name, file) -> {
          if (!before.containsKey(name)) {
            soma(file).ifPresent(somas::add);
          }
        });
    return somas;
  }

  private static Optional<Soma> nearest(List<Soma> somas, Soma to) {
    return somas.stream().min(Comparator.comparingDouble(it -> it.centre().distance(to.centre())));
  }

  private Optional<Soma> soma(Path file) {
    return Optional.of(ResultFiles.read(file, run))
        .filter(tree -> tree.type(0) == Forest.SOMA)
        .map(tree -> new Soma(tree.position(0), tree.radius(0)));
  }

  /** The places that are not at a decision, nor on a cell that is gone or has been proofread. */
  public List<ReviewPlace> review() {
    List<String> before = List.copyOf(automatic().cells().keySet());
    List<String> now = List.copyOf(result.cells().keySet());
    Set<String> proofread = result.drawn().keySet();
    List<Decision> decisions = new CorrectionLog(result.folder(), run.input()).read();
    PointIndex settled =
        new PointIndex(decisions.size(), StoredTrees.gauge(run).atMostUm(SETTLED_GRAINS));
    decisions.forEach(decision -> settled.add(decision.correction().at()));
    List<ReviewPlace> open = new ArrayList<>();
    for (ReviewPlace it : ReviewTable.read(result.folder().resolve(RunFiles.REVIEW), before)) {
      boolean owned = it.neuron() != ReviewPlace.NO_NEURON;
      int neuron = owned ? Collections.binarySearch(now, before.get(it.neuron())) : it.neuron();
      boolean done = owned && (neuron < 0 || proofread.contains(now.get(neuron)));
      if (!done && settled.nearest(it.position()) == PointIndex.NONE) {
        open.add(new ReviewPlace(it.position(), neuron, it.reason(), it.detail(), it.priority()));
      }
    }
    return open;
  }
}
