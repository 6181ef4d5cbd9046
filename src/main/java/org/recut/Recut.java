package org.recut;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.recut.base.Monitor;
import org.recut.fiji.image.FrontImage;
import org.recut.fiji.image.LabelledImg;
import org.recut.io.format.Selection;
import org.recut.pipeline.MemoryRun;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.Tracing;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Segmenters;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.segment.unet.UNetSegmenter;
import org.recut.segment.unet.UNetSettings;
import org.recut.survey.Polarity;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Box;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;

/**
 * A reconstruction, for scripts. Each method is named after its flag and returns this builder;
 * paths are text because Jython makes no {@link Path} of a string. Bad input is thrown as {@link
 * org.recut.base.BadInputException}.
 *
 * <pre>{@code
 * Run run = Recut.image("stack.tif").voxelSize(0.4, 0.4, 1).reconstruct("results");
 * List<Cell> neurons = Recut.image(img).voxelSize(0.4, 0.4, 1).reconstruct().neurons();
 * Recut.stages("results").prune(5).separate();
 * }</pre>
 */
public final class Recut {
  private final Function<InputImage.Choice, InputImage> image;
  private Selection selection = Selection.DEFAULT;
  private Optional<VoxelSize> voxelSize = Optional.empty();
  private Optional<Box> region = Optional.empty();
  private Optional<Path> seedFile = Optional.empty();
  private final List<Point> seedVoxels = new ArrayList<>();
  private Settings settings = Settings.DEFAULT;
  private final Workers workers = new Workers();

  private Recut(Function<InputImage.Choice, InputImage> image) {
    this.image = image;
  }

  /** Begins with an image file, or a folder of planes. */
  public static Recut image(String path) {
    Path file = Path.of(path);
    return new Recut(choice -> InputImage.Opener.PLAIN.open(file, choice));
  }

  /**
   * Begins with an ImgLib2 image of x and y, or x, y and z, which is read block by block and never
   * copied whole. A {@code Dataset} or an {@code ImgPlus} brings its calibration and axes.
   */
  public static Recut image(RandomAccessibleInterval<? extends RealType<?>> image) {
    return inMemory(chosen -> LabelledImg.source(image, chosen));
  }

  /** Begins with an image of ImageJ's, with its calibration. Its ROI plays no part. */
  public static Recut image(ImagePlus image) {
    return inMemory(
        chosen -> {
          chosen.requireNoDataset(image.getTitle());
          chosen.levelOf(1, image.getTitle());
          return new FrontImage(image).source(chosen.channel(), chosen.timepoint());
        });
  }

  /** No file stands for it, since a script may have changed its voxels. */
  private static Recut inMemory(Function<Selection, VolumeSource> source) {
    return new Recut(
        choice ->
            InputImage.Opener.PLAIN.wrap(
                source.apply(choice.selection()), Optional.empty(), choice));
  }

  /** Runs single stages on a run folder. */
  public static Stages stages(String runFolder) {
    return new Stages(Path.of(runFolder), new Workers());
  }

  /** Corrects the neurons of a run folder. */
  public static Corrections correct(String runFolder) {
    return new Corrections(Path.of(runFolder));
  }

  /** Reads a run folder. */
  public static Run open(String runFolder) {
    return Run.open(Path.of(runFolder));
  }

  /** The spacing of voxels in micrometres. */
  public Recut voxelSize(double x, double y, double z) {
    voxelSize = Optional.of(new VoxelSize(x, y, z));
    return this;
  }

  public Recut channel(int fromZero) {
    selection = selection.withChannel(fromZero);
    return this;
  }

  public Recut timepoint(int fromZero) {
    selection = selection.withTimepoint(fromZero);
    return this;
  }

  public Recut level(int fromZero) {
    selection = selection.withLevel(fromZero);
    return this;
  }

  public Recut dataset(String name) {
    selection = selection.withDataset(name);
    return this;
  }

  /** Only the voxels from the first corner up to, but not including, the second. */
  public Recut region(int x0, int y0, int z0, int x1, int y1, int z1) {
    region = Optional.of(new Box(x0, y0, z0, x1, y1, z1));
    return this;
  }

  /** Foreground is what lies above this grey level. */
  public Recut threshold(double level) {
    return segmenter(new Segmentation.Threshold(level));
  }

  /** Foreground is this percentage of the voxels, the brightest. */
  public Recut fgPercent(double percent) {
    return segmenter(new Segmentation.Percent(percent));
  }

  /** Foreground is what the shipped U-Net takes for neurite or soma. */
  public Recut unet() {
    return unet("");
  }

  /** The same with an ONNX file or a bioimage.io description. */
  public Recut unet(String model) {
    String path = model.isEmpty() ? "" : Path.of(model).toAbsolutePath().normalize().toString();
    return segmenter(Segmentation.Unet.of(UNetSettings.of(path), UNetSegmenter.USUAL_PROBABILITY));
  }

  public Recut segmenter(Segmentation method) {
    return set(settings.with(Settings.SEGMENTATION, method));
  }

  /** An installed segmenter by its name, with its options by theirs. */
  public Recut segmenter(String name, Map<String, ?> options) {
    Map<String, String> texts = new HashMap<>();
    options.forEach((key, value) -> texts.put(key, value.toString()));
    return segmenter(Segmenters.create(name, texts));
  }

  /** Whether the neurons are bright or dark, where the image is not to decide that. */
  public Recut polarity(Polarity neurons) {
    return option("polarity", neurons);
  }

  public Recut maxGapUm(double um) {
    return set(settings.with(Settings.MAX_GAP_UM, um));
  }

  /** The somas are those of a file. */
  public Recut seeds(String path) {
    seedFile = Optional.of(Path.of(path));
    return this;
  }

  /** Adds a soma at a position in voxels. */
  public Recut seed(double x, double y, double z) {
    seedVoxels.add(new Point(x, y, z));
    return this;
  }

  /** Whether the seeds are added to the somas that are found, in place of replacing them. */
  public Recut addSeeds(boolean add) {
    return set(settings.with(Settings.ADD_SEEDS, add));
  }

  public Recut minSomaRadiusUm(double um) {
    return set(settings.with(Settings.MIN_SOMA_RADIUS_UM, um));
  }

  public Recut traversal(Traversal order) {
    return set(settings.with(Settings.TRAVERSAL, order));
  }

  public Recut minBranchUm(double um) {
    return set(settings.with(Settings.MIN_BRANCH_UM, um));
  }

  public Recut separation(Separate.Method method) {
    return set(settings.with(Settings.SEPARATION, method));
  }

  /** G-Cut learns how cells grow from the SWC files of a folder. */
  public Recut orientationFrom(String folder) {
    return option("orientation_from", folder);
  }

  /** The units of the files. Trees in memory are always in micrometres. */
  public Recut swcUnits(SwcUnits units) {
    return set(settings.with(Settings.SWC_UNITS, units));
  }

  /** Any setting of a stage by its macro key, as in {@code option("min_branch_um", 5)}. */
  public Recut option(String key, Object value) {
    return set(settings.withOption(key, value.toString()));
  }

  public Recut threads(int count) {
    workers.threads = count;
    return this;
  }

  /** Replaces another run in the folder; edited files are moved to {@code replaced/}. */
  public Recut overwrite() {
    workers.overwrite = true;
    return this;
  }

  /** Takes progress and warnings, and may cancel. By default warnings go to standard error. */
  public Recut monitor(Monitor monitor) {
    workers.monitor = monitor;
    return this;
  }

  /** Runs every stage in memory, and writes no file. */
  public Tracing reconstruct() {
    return withInput((input, seeded) -> workers.with(job -> MemoryRun.of(input, seeded, job)));
  }

  /** Runs every stage in a run folder. */
  public Run reconstruct(String out) {
    return start(out, Stage.REPORT);
  }

  /** Runs the only stage that reads the image, and offers the others. */
  public Stages segment(String out) {
    return new Stages(start(out, Stage.SEGMENT).folder(), workers);
  }

  private Recut set(Settings changed) {
    settings = changed;
    return this;
  }

  private Run start(String out, Stage last) {
    return withInput(
        (input, seeded) -> workers.on(Path.of(out), work -> work.start(input, seeded, last)));
  }

  private <T> T withInput(BiFunction<InputImage, Settings, T> work) {
    InputImage.Choice choice = new InputImage.Choice(selection, voxelSize, region);
    try (InputImage input = image.apply(choice)) {
      List<Soma> seeds = new ArrayList<>();
      seedFile.ifPresent(
          file -> seeds.addAll(SomaTable.seeds(file, input.identity(), workers.monitor)));
      seedVoxels.forEach(voxel -> seeds.add(new Soma(input.identity().toUm(voxel), 0)));
      return work.apply(input, settings.with(Settings.SEEDS, seeds));
    }
  }
}
