package org.recut.cluster;

import org.recut.base.IfAbsent;
import org.recut.base.Job;
import org.recut.base.Release;
import org.recut.grid.SparseGrid;
import org.recut.io.aws.Addresses;
import org.recut.pipeline.ImageWork;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * A reconstruction whose dense pass is done in chunks.
 *
 * @param resolved the settings' segmentation with what it needs to know of the whole image
 */
public record TracePlan(
    int formatVersion,
    @IfAbsent("''") String recutVersion,
    ImageIdentity input,
    String s3Endpoint,
    Size chunkSize,
    Settings settings,
    Segmentation resolved)
    implements Plan {

  /** Plans a run. The image is read only if the segmenter needs a statistic, and then sampled. */
  public static TracePlan of(
      InputImage image, Addresses addresses, Size chunkSize, Settings settings, Job job) {
    ImageWork here = () -> image;
    Segmentation resolved = here.resolve(settings, job);
    return new TracePlan(
        VERSION,
        Release.VERSION,
        image.identity(),
        addresses.s3Endpoint(),
        chunkSize,
        settings,
        resolved);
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
    return new Neurons(this, folder, image, resolved.segmenter(), job);
  }
}
