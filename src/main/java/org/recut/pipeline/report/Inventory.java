package org.recut.pipeline.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.pipeline.folder.Picture;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** The report's one pass over all of a run. It keeps a few numbers of each neuron, not its tree. */
final class Inventory {
  /** Up to so many neurons, each has a card and is drawn. */
  private static final int ALL_SHOWN = 1000;

  /** Of more, so many have a card, and all make a density. */
  private static final int WORST_SHOWN = 200;

  /** Trees are kept up to so many nodes, so that a small run's are read once. */
  private static final int NODES_KEPT = 200_000;

  private final RunSummary run;
  private final Optional<Projections> projections;
  private final Bounds space;
  private final UnassignedCable strays;
  private final Optional<Density> density;
  private final Map<Integer, Forest> kept = new ConcurrentHashMap<>();
  private final List<NeuronFacts> all;

  Inventory(RunSummary run, Job job) {
    this.run = run;
    projections = run.scene().foreground().map(Projections::new);
    space = spaceOf(run.scene(), projections);
    strays = new UnassignedCable(space);
    NeuronFacts[] facts = new NeuronFacts[run.neurons().size()];
    density = facts.length > ALL_SHOWN ? Optional.of(new Density(space)) : Optional.empty();
    double[] doubts = new double[facts.length];
    for (ReviewPlace place : run.review()) {
      if (place.neuron() != ReviewPlace.NO_NEURON) {
        doubts[place.neuron()] += place.priority();
      }
    }
    AtomicLong nodes = new AtomicLong();
    // The long tasks go first, so that the other threads measure the neurons meanwhile.
    List<Runnable> first =
        List.of(
            () -> run.unassigned().accept(strays), () -> projections.ifPresent(Projections::fill));
    job.forEach(
        first.size() + facts.length,
        task -> {
          int i = task - first.size();
          if (i < 0) {
            first.get(task).run();
            return;
          }
          Cell cell = run.neurons().get(i);
          double confidence = run.trust().confidence().getOrDefault(cell.name(), Double.NaN);
          facts[i] = NeuronFacts.of(i, cell, confidence, doubts[i]);
          density.ifPresent(it -> it.add(cell.forest()));
          if (nodes.addAndGet(cell.forest().size()) <= NODES_KEPT) {
            kept.put(i, cell.forest());
          }
        });
    all = List.of(facts);
  }

  private static Bounds spaceOf(RunSummary.Scene scene, Optional<Projections> projections) {
    Size size = scene.size();
    VoxelSize um = scene.voxelSize();
    Point end = new Point(size.x() * um.x(), size.y() * um.y(), size.z() * um.z());
    return scene
        .picture()
        .map(Picture::bounds)
        .or(() -> projections.map(Projections::bounds))
        .orElse(new Bounds(Point.ORIGIN, end));
  }

  /** In the run's order. */
  List<NeuronFacts> all() {
    return all;
  }

  /** Those that get a card: all in order, or those that most need review, worst first. */
  List<NeuronFacts> shown() {
    return density.isEmpty()
        ? all
        : all.stream()
            .sorted(Comparator.comparingDouble(NeuronFacts::doubt).reversed())
            .limit(WORST_SHOWN)
            .toList();
  }

  /** One figure of each neuron. */
  double[] each(ToDoubleFunction<NeuronFacts> figure) {
    return all.stream().mapToDouble(figure).toArray();
  }

  /** A neuron's tree, which may have to be read again. */
  Forest tree(NeuronFacts neuron) {
    Forest tree = kept.get(neuron.index());
    return tree == null ? run.neurons().get(neuron.index()).forest() : tree;
  }

  /** What the picture or the foreground covers; with neither, the image. */
  Bounds space() {
    return space;
  }

  Optional<Projections> projections() {
    return projections;
  }

  /** Of all neurons, if only some are {@link #shown}. */
  Optional<Density> density() {
    return density;
  }

  UnassignedCable strays() {
    return strays;
  }
}
