package org.recut.cluster;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.io.store.AtomicFiles;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.ImageWork;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * The product of a {@link TracePlan}. A piece is the raw signal of a chunk as a VDB file, after the
 * length and bytes of its peaks if the segmenter notes any. Nothing is traced before all are
 * merged, so no neuron is ever cut at a border and stitched.
 */
final class Neurons implements Plan.Product, ImageWork {
  /** As in one dense pass: the later stages number voxels by an int, and need room to spare. */
  private static final long MOST_VOXELS = Integer.MAX_VALUE / 2;

  private final TracePlan plan;
  private final PlanFolder folder;
  private final InputImage image;
  private final Approach approach;
  private final Pass pass;
  private final Job tasks;

  Neurons(TracePlan plan, PlanFolder folder, InputImage image, Approach approach, Job tasks) {
    this.plan = plan;
    this.folder = folder;
    this.image = image;
    this.approach = approach;
    this.tasks = tasks;
    pass = approach.pass(image.volume());
  }

  @Override
  public InputImage image() {
    return image;
  }

  /** A task's part of the traced lattice. It is empty if a chunk is thinner than a leaf of bins. */
  private Box binsOf(int task) {
    Box box = plan.box(task);
    return new Box(
        border(box.x0(), 0),
        border(box.y0(), 1),
        border(box.z0(), 2),
        border(box.x1(), 0),
        border(box.y1(), 1),
        border(box.z1(), 2));
  }

  private int border(int voxel, int axis) {
    return voxel == image.volume().size().along(axis)
        ? pass.image().size().along(axis)
        : voxel / approach.survey().bin().along(axis) & -SparseGrid.EDGE;
  }

  @Override
  public synchronized byte[] make(int task) {
    Box box = binsOf(task);
    pass.peaks().ifPresent(peaks -> peaks.reset(0));
    byte[] signal = box.isEmpty() ? new byte[0] : vdb(pass.piece(box, tasks));
    if (pass.peaks().isEmpty()) {
      return signal;
    }
    byte[] peaks = pass.peaks().get().packed();
    ByteBuffer both = ByteBuffer.allocate(Integer.BYTES + peaks.length + signal.length);
    return both.putInt(peaks.length).put(peaks).put(signal).array();
  }

  private byte[] vdb(FloatGrid signal) {
    Volume volume = pass.image();
    if (signal.grid().voxelCount() == 0) {
      return new byte[0];
    }
    Foreground piece =
        new Foreground(signal, pass.segmenter().kind(), volume.size(), volume.voxelSize());
    return Scratch.in(
        scratch -> {
          Path file = scratch.resolve("piece.vdb");
          Vdb.write(piece, file, tasks);
          return Files.readAllBytes(file);
        });
  }

  @Override
  public String finish(boolean overwrite, Job job) {
    return Mirror.locally(
        folder.root(),
        path -> {
          if (!overwrite) {
            requireSameSettings(path);
          }
          Run run =
              new Reconstruction(path, overwrite, job).start(this, plan.settings(), Stage.REPORT);
          return run.summary()
              + ": "
              + folder.root().resolve(RunFiles.NEURONS)
              + "\n"
              + run.verdictLine();
        });
  }

  /** A run that has done no stage would take any settings, and drop an edit without a word. */
  private void requireSameSettings(Path path) {
    if (Files.exists(path.resolve(RunFiles.MANIFEST))
        && !Run.open(path).manifest().settings().equals(plan.settings())) {
      throw new BadInputException(
          folder.root().resolve(RunFiles.MANIFEST),
          "its settings are no longer those of the plan",
          "Add --overwrite to finish with the plan's, or plan again with the new ones");
    }
  }

  @Override
  public Approach approach(Settings settings, Job job) {
    return approach;
  }

  /** The pieces, merged. */
  @Override
  public Pass.Found densePass(Approach planned, Job job) {
    job.monitor().begin("merge", plan.taskCount());
    FloatGrid signal = FloatGrid.of(Scratch.in(scratch -> leaves(scratch, job)));
    return pass.finish(signal, job);
  }

  private List<Leaves> leaves(Path scratch, Job job) {
    AtomicLong voxels = new AtomicLong();
    List<List<Leaves>> parts =
        job.map(
            plan.taskCount(),
            task -> {
              FloatGrid signal = signal(task, scratch.resolve(task + ".vdb"));
              if (voxels.addAndGet(signal.grid().voxelCount()) > MOST_VOXELS) {
                throw new BadInputException(
                    folder.root(),
                    "its pieces hold over " + MOST_VOXELS + " voxels, more than one run can trace",
                    "Plan a --region, a coarser --level or a stricter segmenter");
              }
              job.monitor().advance(1);
              return signal.leaves(voxel -> true, new Voxel(0, 0, 0), Job.serial());
            });
    return parts.stream().flatMap(List::stream).toList();
  }

  private FloatGrid signal(int task, Path file) {
    byte[] content = takePeaks(folder.pieces().require(task).content());
    if (content.length == 0) {
      return FloatGrid.of(List.of());
    }
    AtomicFiles.write(file, content, content.length);
    FloatGrid signal = Vdb.read(file, Job.serial()).voxels();
    AtomicFiles.deleteTree(file);
    return signal;
  }

  /** Merges a piece's peaks, and returns the rest. Its checksum has vouched for both. */
  private byte[] takePeaks(byte[] content) {
    if (pass.peaks().isEmpty()) {
      return content;
    }
    int end = Integer.BYTES + ByteBuffer.wrap(content).getInt();
    pass.peaks().get().raise(Arrays.copyOfRange(content, Integer.BYTES, end));
    return Arrays.copyOfRange(content, end, content.length);
  }
}
