package org.recut.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cluster.ops.Chain;
import org.recut.cluster.ops.Derived;
import org.recut.io.chunked.Pyramid;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.image.PyramidWriter;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * The product of a {@link VolumePlan}. A task writes its chunk's blocks into the volume itself, on
 * every level where they are its alone, and its piece is empty. The coarsest levels wait for all.
 */
final class Volumes implements Plan.Product {
  /** What is held at once for a network, whose patches on a part's faces are run again. */
  private static final Size LARGE_PART = new Size(512, 512, 256);

  private final VolumePlan plan;
  private final PlanFolder folder;
  private final Job job;
  private final Chain chain;

  /** For each output, what it is to hold. */
  private final List<Volume> computed = new ArrayList<>();

  private final List<Volume> stored = new ArrayList<>();

  Volumes(VolumePlan plan, PlanFolder folder, Volume image, Job job) {
    this.plan = plan;
    this.folder = folder;
    this.job = job;
    chain = new Chain(folder.addresses(), plan.network(), job);
    try {
      chain.build(image, plan.steps(), this::saved);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * What later operations see of a saved volume: its stored voxels where their tasks are done, and
   * the same voxels computed again where they are not. So no task has to wait for another.
   */
  private Volume saved(Volume volume) {
    int index = computed.size();
    Output output = plan.outputs().get(index);
    Location place = folder.addresses().locate(output.address());
    Volume written = Volume.of(Images.open(place, Selection.DEFAULT, List.of()));
    computed.add(volume);
    stored.add(written);
    if (!written.size().equals(volume.size()) || written.type() != volume.type()) {
      throw new BadInputException(
          place, "it is not the volume that was planned", "Run recut plan again with --overwrite");
    }
    Set<Integer> done = ConcurrentHashMap.newKeySet();
    IntPredicate isDone =
        task -> done.contains(task) || folder.pieces().read(task).isPresent() && done.add(task);
    return Derived.of(
        volume,
        volume.type(),
        into -> {
          boolean there =
              into.box().tiles(output.chunkSize()).stream()
                  .mapToInt(part -> plan.firstTask(index) + output.grid().numberAt(part))
                  .allMatch(isDone);
          (there ? written : volume).read(into);
        });
  }

  @Override
  public byte[] make(int task) {
    int index = plan.outputOf(task);
    Output output = plan.outputs().get(index);
    PyramidWriter writer = output.writer(folder.addresses());
    Volume volume = computed.get(index);
    Box chunk = plan.box(task);
    Size block = output.pyramid().chunk();
    if (chain.usesThreads()) {
      for (Box part : parts(chunk, block, LARGE_PART)) {
        Block voxels = volume.read(part);
        List<Box> blocks = part.tiles(block);
        job.forEach(blocks.size(), i -> writer.write(0, cut(voxels, blocks.get(i))));
      }
    } else {
      List<Box> blocks = chunk.tiles(block);
      job.forEach(blocks.size(), i -> writer.write(0, volume.read(blocks.get(i))));
    }
    for (int level = 1; level < output.levelsOfTasks(); level++) {
      writer.downsample(level, output.onLevel(chunk, level), job);
    }
    return new byte[0];
  }

  /** A chunk in parts of whole blocks, each at most of a size. */
  private static List<Box> parts(Box chunk, Size block, Size most) {
    Size part =
        new Size(
            most.x() / block.x() * block.x(),
            most.y() / block.y() * block.y(),
            most.z() / block.z() * block.z());
    return chunk.size().box().tiles(part).stream()
        .map(box -> box.shift(chunk.x0(), chunk.y0(), chunk.z0()))
        .toList();
  }

  private static Block cut(Block from, Box box) {
    Block block = new Block(box, from.type());
    from.copyTo(block);
    return block;
  }

  @Override
  public String finish(boolean overwrite, Job shown) {
    for (Output output : plan.outputs()) {
      PyramidWriter writer = output.writer(folder.addresses());
      List<Pyramid.Level> levels = output.pyramid().levels();
      for (int level = output.levelsOfTasks(); level < levels.size(); level++) {
        Size size = levels.get(level).size();
        shown.monitor().begin("level " + level, size.voxels());
        writer.downsample(level, size.box(), shown);
      }
    }
    return plan.outputs().stream().map(Output::address).collect(Collectors.joining("\n"));
  }

  @Override
  public void close() {
    chain.close();
    stored.forEach(Volume::close);
  }
}
