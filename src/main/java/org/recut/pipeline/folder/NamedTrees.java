package org.recut.pipeline.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.trace.separate.Separation;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.volume.VoxelSize;

/**
 * What the separate stage gives, named, and in micrometres of the whole image.
 *
 * @param doubts empty for trees that were read back from their files
 */
public record NamedTrees(
    List<Cell> neurons,
    Forest unassigned,
    List<ReviewPlace> review,
    Optional<Separation.Doubts> doubts) {
  /** The key, among the {@link #counts}, of the unassigned structures that are more than debris. */
  public static final String FIBRES = "unassigned_fibres";

  /** Trees as their files have them. */
  public NamedTrees(List<Cell> neurons, Forest unassigned, List<ReviewPlace> review) {
    this(neurons, unassigned, review, Optional.empty());
  }

  /** Names the trees of a lattice, and moves them to their place. */
  public static NamedTrees of(Separation separation, List<ReviewPlace> places, Binning lattice) {
    List<Cell> neurons = new ArrayList<>();
    // Equally many digits keep the files in order.
    int digits = Math.max(3, String.valueOf(separation.neurons().size()).length());
    for (Forest tree : separation.neurons()) {
      String number = String.valueOf(neurons.size() + 1);
      String name = "neuron-" + "0".repeat(digits - number.length()) + number;
      neurons.add(new Cell(name + (hasSoma(tree) ? "" : "-no-soma"), lattice.toImage(tree)));
    }
    List<ReviewPlace> review = new ArrayList<>();
    for (ReviewPlace it : places) {
      review.add(
          new ReviewPlace(
              lattice.toImage(it.position()),
              it.neuron(),
              it.reason(),
              it.detail(),
              it.priority()));
    }
    return new NamedTrees(
        List.copyOf(neurons),
        lattice.toImage(separation.unassigned()),
        List.copyOf(review),
        Optional.of(separation.doubts()));
  }

  private static boolean hasSoma(Forest tree) {
    return tree.type(0) == Forest.SOMA;
  }

  public long withoutSoma() {
    return neurons.stream().filter(neuron -> !hasSoma(neuron.forest())).count();
  }

  public Map<String, Number> counts() {
    Map<String, Number> counts =
        new HashMap<>(
            Map.of(
                "neurons", neurons.size(),
                "without_soma", withoutSoma(),
                "nodes", neurons.stream().mapToLong(neuron -> neuron.forest().size()).sum(),
                "cable_um",
                    Math.round(neurons.stream().mapToDouble(it -> it.forest().cable()).sum()),
                "unassigned_um", Math.round(unassigned.cable()),
                "review_places", review.size()));
    doubts.ifPresent(
        it -> {
          counts.put(FIBRES, it.fibres());
          counts.put("expected_wrong_um", Math.round(it.wrongUm()));
          counts.put("improbable_um", Math.round(it.improbableUm()));
          counts.put("cut_off_um", Math.round(it.cutOffUm()));
          counts.put("passing_um", Math.round(it.passingUm()));
          counts.put("dropped_claims", it.droppedClaims());
          counts.put("solver_failures", it.solverFailures());
        });
    return counts;
  }

  /** Each neuron's confidence, by its name; none for trees that were read back. */
  Map<String, Double> confidence() {
    List<Double> shares = doubts.map(Separation.Doubts::confidences).orElse(List.of());
    Map<String, Double> byName = new TreeMap<>();
    for (int i = 0; i < shares.size(); i++) {
      byName.put(neurons.get(i).name(), Math.round(100 * shares.get(i)) / 100.0);
    }
    return byName;
  }

  /** The names of the files in a run's {@code neurons/}, in order and without their ending. */
  public static List<String> names(Path folder) {
    return Listing.visible(folder.resolve(RunFiles.NEURONS)).stream()
        .filter(name -> name.endsWith(".swc"))
        .map(name -> name.substring(0, name.length() - ".swc".length()))
        .toList();
  }

  /** One tree of a run's {@code neurons/}. */
  public static Cell neuron(Path folder, Manifest manifest, String name) {
    return new Cell(name, trees(folder.resolve(RunFiles.NEURONS + "/" + name + ".swc"), manifest));
  }

  /** The cable of a run that no neuron has. */
  public static Forest unassigned(Path folder, Manifest manifest) {
    Path file = folder.resolve(RunFiles.UNASSIGNED);
    return Files.exists(file) ? trees(file, manifest) : new Forest.Builder().build();
  }

  private static Forest trees(Path file, Manifest manifest) {
    return manifest.settings().get(Settings.SWC_UNITS).read(file, manifest.input().voxelSizeUm());
  }

  static NamedTrees read(Stored.Home run) {
    List<String> names = names(run.folder());
    return new NamedTrees(
        names.stream().map(name -> neuron(run.folder(), run.manifest(), name)).toList(),
        unassigned(run.folder(), run.manifest()),
        ReviewTable.read(run.folder().resolve(RunFiles.REVIEW), names));
  }

  void write(Path folder, Stored.Home run) {
    ImageIdentity image = run.image();
    SwcUnits units = run.manifest().settings().get(Settings.SWC_UNITS);
    Job job = run.job();
    if (!Listing.visible(run.folder().resolve(RunFiles.PROOFREAD)).isEmpty()) {
      job.monitor()
          .warn(
              "The files in "
                  + RunFiles.PROOFREAD
                  + "/ are kept, but belong to earlier neurons: the"
                  + " same name may now be another cell's.");
    }
    Path trees = folder.resolve(RunFiles.NEURONS);
    try {
      Files.createDirectory(trees);
    } catch (IOException e) {
      throw FileFaults.writing(trees, e);
    }
    VoxelSize voxel = image.voxelSizeUm();
    job.forEach(
        neurons.size(),
        i -> {
          Forest tree = neurons.get(i).forest();
          String[] remarks =
              hasSoma(tree) ? new String[0] : new String[] {"no soma: the root is an end"};
          units.write(trees.resolve(neurons.get(i).name() + ".swc"), tree, voxel, remarks);
        });
    if (unassigned.size() > 0) {
      units.write(
          folder.resolve(RunFiles.UNASSIGNED), unassigned, voxel, "cable that no neuron has");
    }
    ReviewTable.write(
        folder.resolve(RunFiles.REVIEW), review, neurons.stream().map(Cell::name).toList(), image);
  }
}
