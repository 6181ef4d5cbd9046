package org.recut.cluster;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Scratch;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.RawSignal;
import org.recut.pipeline.work.WorkHere;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * The product of a plan of release 0.1 or 0.2. A piece is the raw signal of a chunk as a VDB file,
 * after the length and bytes of its peaks if the segmenter notes any. All the rest is left to
 * {@code finish}, which needs the image.
 */
final class RawPieces extends WorkHere implements Plan.Product {
  private final TracePlan plan;
  private final PlanFolder folder;
  private final InputImage image;
  private final Approach approach;
  private final Pass pass;
  private final Job tasks;

  RawPieces(TracePlan plan, PlanFolder folder, InputImage image, Approach approach, Job tasks) {
    super(image);
    this.plan = plan;
    this.folder = folder;
    this.image = image;
    this.approach = approach;
    this.tasks = tasks;
    pass = approach.pass(image.volume());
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
    return Finishing.of(plan, folder, this, overwrite, job);
  }

  @Override
  public Approach approach(Settings settings, Job job) {
    return approach;
  }

  /** The pieces, merged. */
  @Override
  protected void densePass(Pass merged, RawSignal into, Job job) {
    job.monitor().begin("merge", plan.taskCount());
    Scratch.in(
        scratch -> {
          job.forEach(
              plan.taskCount(),
              task -> {
                FloatGrid signal = signal(task, merged, scratch.resolve(task + ".vdb"));
                into.add(binsOf(task), signal.leaves());
                job.monitor().advance(1);
              });
          return scratch;
        });
  }

  private FloatGrid signal(int task, Pass merged, Path file) {
    byte[] content = takePeaks(folder.pieces().require(task).content(), merged);
    if (content.length == 0) {
      return FloatGrid.of(List.of());
    }
    AtomicFiles.write(file, content, content.length);
    FloatGrid signal = Vdb.read(file, Job.serial()).voxels();
    AtomicFiles.deleteTree(file);
    return signal;
  }

  /** Merges a piece's peaks, and returns the rest. Its checksum has vouched for both. */
  private static byte[] takePeaks(byte[] content, Pass pass) {
    if (pass.peaks().isEmpty()) {
      return content;
    }
    int end = Integer.BYTES + ByteBuffer.wrap(content).getInt();
    pass.peaks().get().raise(Arrays.copyOfRange(content, Integer.BYTES, end));
    return Arrays.copyOfRange(content, end, content.length);
  }
}
