package org.recut.pipeline.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.base.LazyList;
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
 * What the separate stage gives, named, and in micrometres of the whole image. The two lists of
 * trees make or read one each time that it is asked for, on any thread, so a whole brain takes no
 * more memory than its review list.
 *
 * @param strays the structures that no neuron has, greatest first
 * @param tally empty for trees that were read back from their files
 */
public record NamedTrees(
    List<Cell> neurons, List<Forest> strays, List<ReviewPlace> review, Optional<Tally> tally) {
  /** The key, among the {@link #counts}, of the unassigned structures that are more than debris. */
  public static final String FIBRES = "unassigned_fibres";

  /** What is known of the trees without reading one. */
  public record Tally(List<Extent> neurons, double unassignedUm, Separation.Doubts doubts) {}

  /** How large a neuron is. */
  public record Extent(String name, boolean hasSoma, int nodes, double cableUm) {}

  /** Trees as their files have them. */
  public NamedTrees(List<Cell> neurons, List<Forest> strays, List<ReviewPlace> review) {
    this(neurons, strays, review, Optional.empty());
  }

  /**
   * Moves the trees of a lattice to their place, and names them.
   *
   * @param naming gives a name for each tree of the whole image
   */
  public static NamedTrees of(
      Separation separation,
      List<ReviewPlace> places,
      Binning lattice,
      Function<List<Forest>, List<String>> naming,
      Job job) {
    List<Forest> found = separation.neurons();
    List<Forest> trees = LazyList.of(found.size(), i -> lattice.toImage(found.get(i)));
    List<String> names = naming.apply(trees);
    List<Cell> neurons = LazyList.of(trees.size(), i -> new Cell(names.get(i), trees.get(i)));
    List<Forest> left = separation.strays();
    List<Forest> strays = LazyList.of(left.size(), i -> lattice.toImage(left.get(i)));
    double[] strayCables = new double[strays.size()];
    job.forEach(strays.size(), i -> strayCables[i] = strays.get(i).cable());
    Tally tally =
        new Tally(
            job.map(neurons.size(), i -> extent(neurons.get(i))),
            Arrays.stream(strayCables).sum(),
            separation.doubts());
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
    return new NamedTrees(neurons, strays, List.copyOf(review), Optional.of(tally));
  }

  private static Extent extent(Cell cell) {
    Forest tree = cell.forest();
    return new Extent(cell.name(), hasSoma(tree), tree.size(), tree.cable());
  }

  private static boolean hasSoma(Forest tree) {
    return tree.type(0) == Forest.SOMA;
  }

  /** The same as their files would have them, and on the heap, so that they outlast their job. */
  public NamedTrees asStored(Manifest run) {
    SwcUnits units = run.settings().get(Settings.SWC_UNITS);
    VoxelSize voxel = run.input().voxelSizeUm();
    return new NamedTrees(
        neurons.stream()
            .map(it -> new Cell(it.name(), units.asStored(it.forest(), voxel)))
            .toList(),
        strays.stream().map(it -> units.asStored(it, voxel)).toList(),
        review.stream().map(ReviewTable::asStored).toList(),
        tally);
  }

  /** All the strays together, which for a whole brain is more than a heap holds. */
  public Forest unassigned() {
    return Forest.of(strays);
  }

  private List<Extent> extents() {
    return tally
        .map(Tally::neurons)
        .orElseGet(() -> neurons.stream().map(NamedTrees::extent).toList());
  }

  public long withoutSoma() {
    return extents().stream().filter(neuron -> !neuron.hasSoma).count();
  }

  public Map<String, Number> counts() {
    List<Extent> extents = extents();
    double unassignedUm =
        tally
            .map(Tally::unassignedUm)
            .orElseGet(() -> strays.stream().mapToDouble(Forest::cable).sum());
    Map<String, Number> counts =
        new HashMap<>(
            Map.of(
                "neurons", neurons.size(),
                "without_soma", withoutSoma(),
                "nodes", extents.stream().mapToLong(Extent::nodes).sum(),
                "cable_um", Math.round(extents.stream().mapToDouble(Extent::cableUm).sum()),
                "unassigned_um", Math.round(unassignedUm),
                "review_places", review.size()));
    tally
        .map(Tally::doubts)
        .ifPresent(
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
    List<Double> shares = tally.map(it -> it.doubts.confidences()).orElse(List.of());
    Map<String, Double> byName = new TreeMap<>();
    for (int i = 0; i < shares.size(); i++) {
      byName.put(extents().get(i).name, Math.round(100 * shares.get(i)) / 100.0);
    }
    return byName;
  }

  /** The names of the files in a run's {@code neurons/}, in order and without their ending. */
  private static List<String> names(Path folder) {
    return Listing.visible(folder.resolve(RunFiles.NEURONS)).stream()
        .filter(name -> name.endsWith(".swc"))
        .map(name -> name.substring(0, name.length() - ".swc".length()))
        .toList();
  }

  /** One tree of a run's {@code neurons/}. */
  private static Cell neuron(Path folder, Manifest manifest, String name) {
    return new Cell(name, trees(folder.resolve(RunFiles.NEURONS + "/" + name + ".swc"), manifest));
  }

  /** The structures of a run that no neuron has, each read when it is asked for. */
  private static List<Forest> strays(Path folder, Manifest manifest) {
    Path file = folder.resolve(RunFiles.UNASSIGNED);
    SwcUnits units = manifest.settings().get(Settings.SWC_UNITS);
    return Files.exists(file) ? units.readEach(file, manifest.input().voxelSizeUm()) : List.of();
  }

  private static Forest trees(Path file, Manifest manifest) {
    return manifest.settings().get(Settings.SWC_UNITS).read(file, manifest.input().voxelSizeUm());
  }

  static NamedTrees read(Stored.Home run) {
    List<String> names = names(run.folder());
    return new NamedTrees(
        LazyList.of(names.size(), i -> neuron(run.folder(), run.manifest(), names.get(i))),
        strays(run.folder(), run.manifest()),
        ReviewTable.read(run.folder().resolve(RunFiles.REVIEW), names));
  }

  void write(Path folder, Stored.Home run) {
    ImageIdentity image = run.image();
    SwcUnits units = run.manifest().settings().get(Settings.SWC_UNITS);
    Job job = run.job();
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
          Cell cell = neurons.get(i);
          Forest tree = cell.forest();
          String[] remarks =
              hasSoma(tree) ? new String[0] : new String[] {"no soma: the root is an end"};
          units.write(trees.resolve(cell.name() + ".swc"), tree, voxel, remarks);
        });
    if (!strays.isEmpty()) {
      units.write(
          folder.resolve(RunFiles.UNASSIGNED), strays, voxel, job, "cable that no neuron has");
    }
    ReviewTable.write(
        folder.resolve(RunFiles.REVIEW),
        review,
        extents().stream().map(Extent::name).toList(),
        image);
  }
}
