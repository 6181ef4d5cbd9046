package org.recut.cluster;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recut.base.IfAbsent;
import org.recut.base.Job;
import org.recut.base.Release;
import org.recut.grid.Bins;
import org.recut.grid.SparseGrid;
import org.recut.io.aws.Addresses;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SurveyNotes;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.survey.Survey;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Tiles;

/**
 * A reconstruction whose tiles are traced chunk by chunk.
 *
 * @param resolved the settings' segmentation with what it needs to know of the whole image
 * @param survey empty in a plan of version 1, whose workers each take the same one
 */
public record TracePlan(
    int formatVersion,
    @IfAbsent("''") String recutVersion,
    ImageIdentity input,
    String s3Endpoint,
    Size chunkSize,
    Settings settings,
    Segmentation resolved,
    @IfAbsent("default") Optional<Survey> survey)
    implements Plan {

  /** Plans a run. Only a sample of the image is read. */
  public static TracePlan of(
      InputImage image, Addresses addresses, Size chunkSize, Settings settings, Job job) {
    Approach approach = Approach.of(image.volume(), settings, job);
    SurveyNotes.of(approach, image.identity(), settings).forEach(job.monitor()::warn);
    TracePlan plan =
        new TracePlan(
            VERSION,
            Release.VERSION,
            image.identity(),
            addresses.s3Endpoint(),
            chunkSize,
            settings,
            approach.method(),
            Optional.of(approach.survey()));
    long busy =
        IntStream.range(0, plan.taskCount()).filter(task -> plan.tilesOf(task).length > 0).count();
    if (2 * busy <= plan.taskCount()) {
      job.monitor()
          .warn(
              "Only "
                  + busy
                  + " of the "
                  + plan.taskCount()
                  + " tasks will have any work, since a task traces whole tiles. Give a larger --chunk-size, or a smaller --tile-size.");
    }
    return plan;
  }

  /** In version 1, the auto segmenter's raw signal had not been judged, and had no peaks. */
  @Override
  public int pieceVersion() {
    return tracesTiles() ? 3 : resolved instanceof Segmentation.Auto ? 2 : 1;
  }

  /** Whether a task goes as far as the skeleton. */
  boolean tracesTiles() {
    return formatVersion > 2;
  }

  /** How the image is segmented. Only a plan that has a survey knows. */
  public Approach approach() {
    return Approach.of(survey.orElseThrow(), resolved, settings);
  }

  /** The lattice that is traced. */
  public Tiles tiles() {
    return approach().tiles(input, settings);
  }

  /** The tiles that a task traces, in rising order: those that begin in its chunk. */
  public int[] tilesOf(int task) {
    Tiles tiles = tiles();
    Size bin = approach().survey().bin();
    Box chunk = grid().box(task);
    Box bins =
        new Box(
            chunk.x0() / bin.x(),
            chunk.y0() / bin.y(),
            chunk.z0() / bin.z(),
            chunk.x1() / bin.x() + 1,
            chunk.y1() / bin.y() + 1,
            chunk.z1() / bin.z() + 1);
    return Arrays.stream(tiles.meeting(bins))
        .filter(
            tile -> {
              Box core = tiles.core(tile);
              return chunk.contains(core.x0() * bin.x(), core.y0() * bin.y(), core.z0() * bin.z());
            })
        .toArray();
  }

  /** No leaf of the sparse grid is shared by two chunks. */
  private ChunkGrid grid() {
    return new ChunkGrid(input.region().size(), chunkSize, SparseGrid.EDGE);
  }

  @Override
  public int taskCount() {
    return grid().count();
  }

  @Override
  public Box box(int task) {
    if (!tracesTiles()) {
      return grid().box(task);
    }
    Tiles tiles = tiles();
    return Arrays.stream(tilesOf(task))
        .mapToObj(tiles::core)
        .reduce(Box::union)
        .map(bins -> Bins.voxelsOf(bins, approach().survey().bin(), input.region().size()))
        .orElse(Size.ZERO.box());
  }

  @Override
  public void prepare(PlanFolder folder, boolean overwrite, Job job) {
    Mirror.locally(
        folder.root(),
        path -> {
          new Reconstruction(path, overwrite, job).reserve(input, settings);
          return path;
        });
  }

  @Override
  public Product open(PlanFolder folder, Supplier<InputImage> image, Job job) {
    if (tracesTiles()) {
      return new Neurons(this, folder, image, job);
    }
    Survey found = survey.orElseGet(() -> Approach.survey(image.get().volume(), settings, job));
    return new RawPieces(this, folder, image.get(), Approach.of(found, resolved, settings), job);
  }
}
