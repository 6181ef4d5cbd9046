package org.recut.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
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
  private final Job job;
  private final BiConsumer<Box, Leaves> out;
  private long seen;
  private long voxels;

  private DensePass(Volume image, Job job, BiConsumer<Box, Leaves> out) {
    this.image = image;
    this.job = job;
    this.out = out;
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
    Collector found = new Collector(image);
    stream(image, segmenter, region, block -> false, job, found);
    return FloatGrid.of(found.parts);
  }

  /** As the other {@code piece}, in blocks of the caller's choosing. */
  public static FloatGrid piece(Volume image, Segmenter segmenter, List<Box> blocks, Job job) {
    Collector found = new Collector(image);
    new DensePass(image, job, found).work(segmenter, blocks, block -> false);
    return FloatGrid.of(found.parts);
  }

  /**
   * Hands on, from the job's threads, blocks that tile a region, each with its raw signal.
   *
   * @param done tells the blocks that an interrupted run has saved; they are handed on empty
   */
  public static void stream(
      Volume image,
      Segmenter segmenter,
      Box region,
      Predicate<Box> done,
      Job job,
      BiConsumer<Box, Leaves> out) {
    DensePass pass = new DensePass(image, job, out);
    if (segmenter instanceof StreamingSegmenter streaming) {
      job.monitor().begin("segment", region.voxels());
      streaming.stream(image, region, done, job, pass::finished);
    } else {
      pass.work(segmenter, BlockPlan.of(image, region, segmenter.halo(image), job.threads()), done);
    }
  }

  private void work(Segmenter segmenter, List<Box> blocks, Predicate<Box> done) {
    job.monitor().begin("segment", blocks.stream().mapToLong(Box::voxels).sum());
    Box all = image.size().box();
    job.forEach(
        blocks.size(),
        1,
        () -> segmenter.worker(image),
        (worker, i) -> {
          Box block = blocks.get(i);
          Leaves found = new Leaves();
          if (!done.test(block)
              && image.mayHoldSignal(block.grow(segmenter.halo(image)).intersect(all))) {
            worker.segment(block, found);
          }
          finished(block, found);
        });
  }

  /** The foreground, from the raw signal of the whole image. */
  public static Foreground finish(FloatGrid signal, Volume image, Segmenter segmenter, Job job) {
    return new Foreground(
        segmenter.finish(signal, image, job), segmenter.kind(), image.size(), image.voxelSize());
  }

  private void finished(Box block, Leaves found) {
    synchronized (this) {
      seen += block.voxels();
      voxels += found.voxelCount();
      if (voxels > FLOOD_VOXELS && voxels > FLOOD_SHARE * seen) {
        throw tooMuch(image, voxels, seen, "far more than neurons fill", "");
      }
    }
    out.accept(block, found);
    job.monitor().advance(block.voxels());
  }

  /**
   * Refuses signal that has to be in memory all at once, and does not fit.
   *
   * @param seen among how many voxels of the image it was found
   */
  public static void requireRoom(Volume image, long voxels, long leaves, long seen) {
    if (voxels > Integer.MAX_VALUE / 2
        || voxels * BYTES_PER_VOXEL + leaves * BYTES_PER_LEAF > Runtime.getRuntime().maxMemory()) {
      throw tooMuch(
          image,
          voxels,
          seen,
          "more than the memory can hold",
          "; or take a --region or a smaller --tile-size, or give Java more memory (-Xmx)");
    }
  }

  private static BadInputException tooMuch(
      Volume image, long voxels, long seen, String measure, String otherRemedies) {
    return new BadInputException(
        image.name(),
        String.format(
            Locale.ROOT,
            "%.3g %% of the voxels read so far are foreground (%d voxels), %s",
            100.0 * voxels / seen,
            voxels,
            measure),
        "Raise --threshold, lower --fg-percent, or leave both out to segment automatically"
            + otherRemedies);
  }

  /** Keeps all the signal in memory. */
  private static final class Collector implements BiConsumer<Box, Leaves> {
    private final Volume image;
    private final List<Leaves> parts = new ArrayList<>();
    private long seen;
    private long voxels;
    private long leaves;

    Collector(Volume image) {
      this.image = image;
    }

    @Override
    public synchronized void accept(Box block, Leaves found) {
      seen += block.voxels();
      voxels += found.voxelCount();
      leaves += found.leafCount();
      requireRoom(image, voxels, leaves, seen);
      if (found.leafCount() > 0) {
        parts.add(found);
      }
    }
  }
}
