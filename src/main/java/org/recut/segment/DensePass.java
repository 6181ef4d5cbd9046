package org.recut.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** The one pass over every voxel: the paper's IP, SG and VC stages, block by block in parallel. */
public final class DensePass {
  /** The least that the later stages need; a foreground that the heap cannot hold stops early. */
  private static final int BYTES_PER_VOXEL = 16;

  private static final int BYTES_PER_LEAF = 200;

  /** Neurons fill under 1 % of a volume: this many voxels at this share are not neurons. */
  private static final long FLOOD_VOXELS = 1 << 24;

  private static final double FLOOD_SHARE = 0.4;

  private final Volume image;
  private final List<Leaves> found = new ArrayList<>();
  private long seen;
  private long voxels;
  private long leaves;

  private DensePass(Volume image) {
    this.image = image;
  }

  /** The foreground of a whole image. */
  public static Foreground run(Volume image, Segmenter segmenter, Job job) {
    return finish(piece(image, segmenter, image.size().box(), job), image, segmenter, job);
  }

  /**
   * The raw signal of a region whose faces lie between leaves or on the image's own. The pieces of
   * an image, merged, are what {@link #finish} takes.
   */
  public static FloatGrid piece(Volume image, Segmenter segmenter, Box region, Job job) {
    if (segmenter instanceof StreamingSegmenter streaming) {
      return streamed(
          image, region, job, out -> streaming.stream(image, region, block -> false, job, out));
    }
    return piece(
        image, segmenter, BlockPlan.of(image, region, segmenter.halo(image), job.threads()), job);
  }

  /** As the other {@code piece}, in blocks of the caller's choosing. */
  public static FloatGrid piece(Volume image, Segmenter segmenter, List<Box> blocks, Job job) {
    job.monitor().begin("segment", blocks.stream().mapToLong(Box::voxels).sum());
    DensePass pass = new DensePass(image);
    Box all = image.size().box();
    job.forEach(
        blocks.size(),
        1,
        () -> segmenter.worker(image),
        (worker, i) -> {
          Box block = blocks.get(i);
          Leaves out = new Leaves();
          if (image.mayHoldSignal(block.grow(segmenter.halo(image)).intersect(all))) {
            worker.segment(block, out);
          }
          pass.collect(block, out);
          job.monitor().advance(block.voxels());
        });
    return FloatGrid.of(pass.found);
  }

  /** The raw signal that a {@link StreamingSegmenter} hands to the consumer it is given. */
  public static FloatGrid streamed(
      Volume image, Box region, Job job, Consumer<BiConsumer<Box, Leaves>> stream) {
    job.monitor().begin("segment", region.voxels());
    DensePass pass = new DensePass(image);
    stream.accept(
        (block, out) -> {
          pass.collect(block, out);
          job.monitor().advance(block.voxels());
        });
    return FloatGrid.of(pass.found);
  }

  /** The foreground, from the raw signal of the whole image. */
  public static Foreground finish(FloatGrid signal, Volume image, Segmenter segmenter, Job job) {
    return new Foreground(
        segmenter.finish(signal, image, job), segmenter.kind(), image.size(), image.voxelSize());
  }

  private synchronized void collect(Box block, Leaves out) {
    seen += block.voxels();
    voxels += out.voxelCount();
    leaves += out.leafCount();
    if (out.leafCount() > 0) {
      found.add(out);
    }
    boolean flood = voxels > FLOOD_VOXELS && voxels > FLOOD_SHARE * seen;
    boolean full =
        voxels > Integer.MAX_VALUE / 2
            || voxels * BYTES_PER_VOXEL + leaves * BYTES_PER_LEAF
                > Runtime.getRuntime().maxMemory();
    if (flood || full) {
      found.clear();
      throw new BadInputException(
          image.name(),
          String.format(
              Locale.ROOT,
              "%.3g %% of the voxels read so far are foreground (%d voxels), %s",
              100.0 * voxels / seen,
              voxels,
              flood ? "far more than neurons fill" : "more than the memory can hold"),
          "Raise --threshold, lower --fg-percent, or leave both out to segment automatically"
              + (flood ? "" : "; or take a --region, or give Java more memory (-Xmx)"));
    }
  }
}
