package org.recut.cluster;

import java.util.Optional;
import org.recut.base.IfAbsent;
import org.recut.base.Job;
import org.recut.base.Release;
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

/**
 * A reconstruction whose dense pass is done in chunks.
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
    return new TracePlan(
        VERSION,
        Release.VERSION,
        image.identity(),
        addresses.s3Endpoint(),
        chunkSize,
        settings,
        approach.method(),
        Optional.of(approach.survey()));
  }

  /** In version 1, the auto segmenter's raw signal had not been judged, and had no peaks. */
  @Override
  public int pieceVersion() {
    return resolved instanceof Segmentation.Auto ? 2 : 1;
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
    return grid().box(task);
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
  public Product open(PlanFolder folder, InputImage image, Job job) {
    Survey found = survey.orElseGet(() -> Approach.survey(image.volume(), settings, job));
    return new Neurons(this, folder, image, Approach.of(found, resolved, settings), job);
  }
}
