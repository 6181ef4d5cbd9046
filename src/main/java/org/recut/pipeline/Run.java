package org.recut.pipeline;

import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.io.aws.Addresses;
import org.recut.io.vdb.Vdb;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * A run folder, for reading. Positions are in micrometres of the whole image, whatever units its
 * files have and whichever region was traced.
 */
public final class Run {
  private final Path folder;
  private final Manifest manifest;

  /** What a pipeline that has just ended need not read back. */
  private final @Nullable Results results;

  private final SoftReference<Foreground> traced;

  Run(Path folder, Manifest manifest, @Nullable Results results, SoftReference<Foreground> traced) {
    this.folder = folder;
    this.manifest = manifest;
    this.results = results;
    this.traced = traced;
  }

  /** The run in a folder. Its files are read when they are asked for. */
  public static Run open(Path folder) {
    return new Run(folder, Manifest.read(folder), null, new SoftReference<>(null));
  }

  public Path folder() {
    return folder;
  }

  /** The content of {@code run.json}. */
  public Manifest manifest() {
    return manifest;
  }

  public VoxelSize voxelSize() {
    return manifest.input().voxelSizeUm();
  }

  /** Whether a stage is done. */
  public boolean has(Stage stage) {
    return manifest.of(stage).isPresent();
  }

  /** The somas of {@code somas.csv}. */
  public List<Soma> somas() {
    return SomaTable.read(file(Stage.SOMAS, RunFiles.SOMAS), voxelSize(), Monitor.SILENT);
  }

  /** The names of the files in {@code neurons/}, in order and without their ending. */
  public List<String> names() {
    return RunFiles.visible(file(Stage.SEPARATE, RunFiles.NEURONS)).stream()
        .filter(name -> name.endsWith(".swc"))
        .map(name -> name.substring(0, name.length() - ".swc".length()))
        .toList();
  }

  /** The trees of {@code neurons/}, in the order of their {@link #names}. */
  public List<Cell> neurons() {
    return results != null ? results.neurons() : names().stream().map(this::neuron).toList();
  }

  /** How many neurons there are and how long, for a message. */
  public String summary() {
    List<Cell> all = neurons();
    long cable = Math.round(all.stream().mapToDouble(cell -> cell.forest().cable()).sum());
    return all.size() + (all.size() == 1 ? " neuron, " : " neurons, ") + cable + " um of cable";
  }

  /** One tree of {@code neurons/}. */
  public Cell neuron(String name) {
    return new Cell(name, trees(file(Stage.SEPARATE, RunFiles.NEURONS + "/" + name + ".swc")));
  }

  /** The cable that no neuron has. */
  public Forest unassigned() {
    if (results != null) {
      return results.unassigned();
    }
    Path file = file(Stage.SEPARATE, RunFiles.UNASSIGNED);
    return Files.exists(file) ? trees(file) : new Forest.Builder().build();
  }

  /** The places to look at, worst first. */
  public List<ReviewPlace> review() {
    return results != null
        ? results.review()
        : ReviewTable.read(file(Stage.SEPARATE, RunFiles.REVIEW), names());
  }

  private Forest trees(Path file) {
    return manifest.settings().swcUnits().read(file, voxelSize());
  }

  /** The sparse grid, in voxels of the whole image. */
  public Foreground foreground(Job job) {
    Foreground part = regionForeground(job);
    ImageIdentity image = manifest.input();
    if (image.region().voxels() == image.size().voxels()) {
      return part;
    }
    FloatGrid moved = FloatGrid.of(part.voxels().leaves(voxel -> true, image.corner(), job));
    return new Foreground(moved, part.kind(), image.size(), voxelSize());
  }

  /** The sparse grid as the stages take it. Another program's is cut to the traced region. */
  Foreground regionForeground(Job job) {
    Foreground known = traced.get();
    if (known != null) {
      return known;
    }
    Foreground stored = Vdb.read(file(Stage.SEGMENT, RunFiles.FOREGROUND), job);
    Box all = manifest.input().region().size().box();
    FloatGrid voxels = stored.voxels();
    if (!all.contains(stored.grid().bounds())) {
      boolean[] inside = new boolean[stored.grid().voxelCount()];
      stored.grid().forEachVoxel((voxel, x, y, z) -> inside[voxel] = all.contains(x, y, z));
      voxels = voxels.filter(voxel -> inside[voxel], job);
    }
    return new Foreground(voxels, stored.kind(), all.size(), voxelSize());
  }

  /** Where the image was, if it is still there. */
  public Optional<Path> imagePath() {
    return Optional.of(manifest.input().path())
        .filter(path -> !path.isEmpty() && !Addresses.isS3(path))
        .map(Path::of)
        .filter(Files::exists);
  }

  /** One channel of the whole image, which lies at this path now, with the run's calibration. */
  public InputImage image(InputImage.Opener opener, Path path, int channel) {
    ImageIdentity then = manifest.input();
    InputImage image =
        opener.open(
            path,
            new InputImage.Choice(
                then.selection().withChannel(channel), Optional.of(voxelSize()), Optional.empty()));
    if (!image.identity().size().equals(then.size())) {
      image.close();
      throw new BadInputException(
          path,
          "it has " + image.identity().size() + " voxels, and the run's image had " + then.size(),
          "Give the image that the run was made from");
    }
    return image;
  }

  private Path file(Stage maker, String name) {
    if (!has(maker)) {
      throw new BadInputException(
          folder,
          "its " + maker + " stage has not run, or is out of date",
          "Run recut " + (maker == Stage.SEGMENT ? "segment" : maker + " --run " + folder));
    }
    return folder.resolve(name);
  }
}
