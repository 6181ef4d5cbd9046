package org.recut.segment.unet;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.recut.base.Job;
import org.recut.grid.SparseGrid;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A model run over one image, in overlapping patches that are blended. Any region can be asked for,
 * and a voxel's value is the same to the bit whatever the region and the threads.
 */
public final class Inference {
  /** In grey levels: low enough for photon counts, and above a zeroed background's lone specks. */
  private static final double LEAST_INTEGER_NOISE = 0.1;

  private final Volume image;
  private final PatchModel model;
  private final Plan plan;
  private final Lattice lattice;
  private final float[] weights;
  private final Screen screen;
  private final LongAdder run = new LongAdder();
  private final LongAdder skipped = new LongAdder();

  /**
   * How patches are prepared and put together.
   *
   * @param overlap the least that neighbouring patches share, less than a patch
   * @param skipBelow in deviations of noise, how far something in a patch must stand out
   */
  public record Plan(Size overlap, Blend blend, Levels levels, boolean median, double skipBelow) {}

  /** The model's patch is in the image's voxels. */
  public Inference(Volume image, PatchModel model, Plan plan) {
    this.image = image;
    this.model = model;
    this.plan = plan;
    this.lattice = new Lattice(image.size(), model.patch(), plan.overlap);
    this.weights = plan.blend.weights(model.patch());
    this.screen = new Screen(plan.skipBelow, image.type().isInteger() ? LEAST_INTEGER_NOISE : 0);
  }

  public Volume image() {
    return image;
  }

  /** How far beyond a region it reads. */
  public Size halo() {
    return model.patch();
  }

  /** How many patches the model has been given so far. */
  public long patchesRun() {
    return run.sum();
  }

  /** How many patches have been found empty so far. */
  public long patchesSkipped() {
    return skipped.sum();
  }

  /**
   * Hands on every voxel of a region once, in boxes whose faces lie between leaves or on the
   * region's own. The consumer is called from the job's threads.
   */
  public void stream(Box region, Job job, Consumer<Probabilities> out) {
    stream(region, cell -> false, job, out);
  }

  /** As the other {@code stream}, but boxes that are done already are handed on as if skipped. */
  void stream(Box region, Predicate<Box> done, Job job, Consumer<Probabilities> out) {
    int x0 = region.x0() & -SparseGrid.EDGE;
    int y0 = region.y0() & -SparseGrid.EDGE;
    for (Box column : region.shift(-x0, -y0, 0).tiles(column())) {
      Box part = column.shift(x0, y0, 0);
      Blender blender = new Blender(lattice, weights, part, out);
      Box patches = lattice.patchesOver(part);
      job.forEach(
          Math.toIntExact(patches.voxels()),
          n -> {
            int i = patches.x0() + n % patches.width();
            int j = patches.y0() + n / patches.width() % patches.height();
            int k = patches.z0() + n / patches.width() / patches.height();
            Box patch = lattice.patch(i, j, k);
            List<Box> cells = blender.cellsOf(patch);
            Probabilities nothing = Probabilities.skipped(patch);
            Probabilities answer = cells.stream().allMatch(done) ? nothing : predict(patch);
            cells.forEach(cell -> blender.add(done.test(cell) ? nothing : answer, cell));
          });
    }
  }

  /**
   * A layer of patches waits for the next in memory, so a wide image is done in columns. The
   * patches on a column's sides are run twice, so columns are as wide as an eighth of the heap
   * allows.
   */
  private Size column() {
    long bytes = Math.min(1L << 29, Runtime.getRuntime().maxMemory() / 8);
    long perPixel = (long) Float.BYTES * model.classes() * Math.max(1, lattice.planesHandedOn());
    int side = Math.max(2 * model.patch().x(), (int) Math.sqrt((double) bytes / (double) perPixel));
    int inLeaves = side + SparseGrid.EDGE & -SparseGrid.EDGE;
    return new Size(inLeaves, inLeaves, image.size().z());
  }

  private Probabilities predict(Box patch) {
    if (image.mayHoldSignal(patch.intersect(image.size().box()))) {
      float[] voxels = Patches.read(image, patch);
      if (screen.holdsSignal(voxels, patch.size())) {
        run.increment();
        // Levels keep the order of grey values, so they may as well follow the median.
        float[] input = plan.median ? Patches.readMedian(image, patch) : voxels;
        for (int i = 0; i < input.length; i++) {
          input[i] = (float) plan.levels.apply(input[i]);
        }
        return new Probabilities(patch, model.predict(input));
      }
    }
    skipped.increment();
    return Probabilities.skipped(patch);
  }

  /**
   * One probability as a 32-bit image that is computed as it is read. Each read runs all the
   * patches that touch its box, so boxes should be several patches wide.
   */
  public VolumeSource source(Probabilities.Of which, Job job) {
    return new VolumeSource() {
      @Override
      public String name() {
        return "the prediction for " + image.name();
      }

      @Override
      public Size size() {
        return image.size();
      }

      @Override
      public VoxelType type() {
        return VoxelType.FLOAT32;
      }

      @Override
      public Optional<VoxelSize> voxelSize() {
        return Optional.of(image.voxelSize());
      }

      @Override
      public Optional<Size> chunk() {
        return Optional.empty();
      }

      @Override
      public void read(Block into) {
        stream(into.box(), job, cell -> cell.block(which, VoxelType.FLOAT32).copyTo(into));
      }
    };
  }
}
