package org.recut.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.LazyList;
import org.recut.base.Monitor;
import org.recut.grid.Foreground;
import org.recut.io.aws.Addresses;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/**
 * A run folder, for reading. Positions are in micrometres of the whole image, whatever units its
 * files have and whichever region was traced.
 */
public final class Run implements Tracing {
  private final Path folder;
  private final Manifest manifest;

  /** What a pipeline that has just ended need not read back. */
  private final Optional<NamedTrees> trees;

  Run(Path folder, Manifest manifest, Optional<NamedTrees> trees) {
    this.folder = folder;
    this.manifest = manifest;
    this.trees = trees;
  }

  /** The run in a folder. Its files are read when they are asked for. */
  public static Run open(Path folder) {
    return new Run(folder, Manifest.read(folder), Optional.empty());
  }

  public Path folder() {
    return folder;
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  /** Whether a stage is done. */
  public boolean has(Stage stage) {
    return manifest.of(stage).isPresent();
  }

  /** The somas of {@code somas.csv}. */
  @Override
  public List<Soma> somas() {
    return SomaTable.read(after(Stage.SOMAS).resolve(RunFiles.SOMAS), voxelSize(), Monitor.SILENT);
  }

  /** The names of the files in {@code neurons/}, in order and without their ending. */
  public List<String> names() {
    return NamedTrees.names(after(Stage.SEPARATE));
  }

  /** The trees of {@code neurons/}, in the order of their {@link #names}, each read on demand. */
  @Override
  public List<Cell> neurons() {
    if (trees.isPresent()) {
      return trees.get().neurons();
    }
    List<String> names = names();
    return LazyList.of(names.size(), i -> neuron(names.get(i)));
  }

  /** How many neurons there are and how long, and how many fibres are no cell's, for a message. */
  public String summary() {
    List<Cell> all = neurons();
    long cable = Math.round(all.stream().mapToDouble(cell -> cell.forest().cable()).sum());
    long fibres =
        manifest
            .of(Stage.SEPARATE)
            .map(done -> done.counts().getOrDefault(NamedTrees.FIBRES, 0).longValue())
            .orElse(0L);
    return all.size()
        + (all.size() == 1 ? " neuron, " : " neurons, ")
        + cable
        + " um of cable"
        + (fibres == 0
            ? ""
            : " ("
                + fibres
                + (fibres == 1 ? " other fibre is in " : " other fibres are in ")
                + RunFiles.UNASSIGNED
                + ")");
  }

  /** The verdict with its reasons and what to try, as one line. */
  public String verdictLine() {
    if (verdict().isEmpty()) {
      return "Verdict: none, since an earlier Recut made these neurons. Run recut separate for one.";
    }
    return "Verdict: "
        + verdict()
        + "."
        + reasons().stream().map(it -> " " + it.text()).collect(Collectors.joining());
  }

  /** One tree of {@code neurons/}. */
  public Cell neuron(String name) {
    return NamedTrees.neuron(after(Stage.SEPARATE), manifest, name);
  }

  @Override
  public Forest unassigned() {
    return Forest.of(strays());
  }

  /** The same cable, structure by structure, each read when it is asked for. */
  public List<Forest> strays() {
    return trees
        .map(NamedTrees::strays)
        .orElseGet(() -> NamedTrees.strays(after(Stage.SEPARATE), manifest));
  }

  @Override
  public List<ReviewPlace> review() {
    return trees
        .map(NamedTrees::review)
        .orElseGet(() -> ReviewTable.read(after(Stage.SEPARATE).resolve(RunFiles.REVIEW), names()));
  }

  @Override
  public Foreground foreground(Job job) {
    return grid(job).within(manifest.input().region(), job);
  }

  /** The sparse grid, of which any part can be read, however large the run. */
  public StoredGrid grid(Job job) {
    return new StoredGrid(after(Stage.SEGMENT), manifest, job);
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

  /** The folder, provided that a stage is done. */
  private Path after(Stage maker) {
    if (!has(maker)) {
      throw new BadInputException(
          folder,
          "its " + maker + " stage has not run, or is out of date",
          "Run recut " + (maker == Stage.SEGMENT ? "segment" : maker + " --run " + folder));
    }
    return folder;
  }
}
