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
import org.recut.pipeline.correct.CorrectedLists;
import org.recut.pipeline.correct.CorrectionLog;
import org.recut.pipeline.correct.ResultFiles;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/**
 * A run folder, for reading. Positions are in micrometres of the whole image, whatever units its
 * files have and whichever region was traced. Its trees are the corrected ones.
 */
public final class Run implements Tracing {
  private final Path folder;
  private final Manifest manifest;
  private final ResultFiles files;

  /** The state of the corrections when the trees were last found to be up to date. */
  private volatile String checked = "";

  Run(Path folder, Manifest manifest, ResultFiles.Layer layer) {
    this.folder = folder;
    this.manifest = manifest;
    files = new ResultFiles(folder, layer);
  }

  /** The run in a folder. Its files are read when they are asked for. */
  public static Run open(Path folder) {
    return new Run(folder, Manifest.read(folder), ResultFiles.Layer.PROOFREAD);
  }

  /** The same run as Recut made it: without corrections, and without {@code proofread/}. */
  public Run automatic() {
    return new Run(folder, manifest, ResultFiles.Layer.AUTOMATIC);
  }

  /** Whether a person has changed any of these trees. */
  public boolean isCorrected() {
    return files.layer() != ResultFiles.Layer.AUTOMATIC && files.areCorrected();
  }

  /** The files of the trees, provided that they lack no correction. */
  public ResultFiles files() {
    after(Stage.SEPARATE);
    CorrectionLog log = new CorrectionLog(folder, manifest.input());
    String state = log.state();
    if (files.layer() != ResultFiles.Layer.AUTOMATIC && !state.equals(checked)) {
      log.requireApplied();
      checked = state;
    }
    return files;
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

  /**
   * The somas of {@code somas.csv}, less those that were removed and with those that were added.
   */
  @Override
  public List<Soma> somas() {
    List<Soma> listed =
        SomaTable.read(after(Stage.SOMAS).resolve(RunFiles.SOMAS), voxelSize(), Monitor.SILENT);
    return has(Stage.SEPARATE) && isCorrected()
        ? new CorrectedLists(files(), manifest).somas(listed)
        : listed;
  }

  /** The names of the neurons, in order. */
  public List<String> names() {
    return List.copyOf(files().cells().keySet());
  }

  /** The neurons in the order of their {@link #names}, each read on demand. */
  @Override
  public List<Cell> neurons() {
    List<String> names = names();
    return LazyList.of(names.size(), i -> read(names.get(i)));
  }

  private long count(String key) {
    return manifest
        .of(Stage.SEPARATE)
        .map(done -> done.counts().getOrDefault(key, 0).longValue())
        .orElse(0L);
  }

  /** How many neurons there are and how long, and how many fibres are no cell's, for a message. */
  public String summary() {
    List<Cell> all = neurons();
    boolean corrected = isCorrected();
    long cable =
        corrected
            ? Math.round(all.stream().mapToDouble(cell -> cell.forest().cable()).sum())
            : count("cable_um");
    long fibres = corrected ? 0 : count(NamedTrees.FIBRES);
    return all.size()
        + (all.size() == 1 ? " neuron, " : " neurons, ")
        + cable
        + (corrected ? " um of cable, as corrected" : " um of cable")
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

  /** One of the {@link #neurons}. */
  public Cell neuron(String name) {
    if (!files().has(name)) {
      throw ResultFiles.noSuchCell(folder, name);
    }
    return read(name);
  }

  private Cell read(String name) {
    return new Cell(name, ResultFiles.read(files.cell(name), manifest));
  }

  @Override
  public Forest unassigned() {
    return Forest.of(strays());
  }

  /** The same cable, structure by structure, each read when it is asked for. */
  public List<Forest> strays() {
    SwcUnits units = manifest.settings().get(Settings.SWC_UNITS);
    return files().unassigned().map(file -> units.readEach(file, voxelSize())).orElse(List.of());
  }

  /** The places of {@code review.csv} that no person has settled. */
  @Override
  public List<ReviewPlace> review() {
    return files.layer() == ResultFiles.Layer.AUTOMATIC
        ? ReviewTable.read(after(Stage.SEPARATE).resolve(RunFiles.REVIEW), names())
        : new CorrectedLists(files(), manifest).review();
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
