package org.recut.trace.separate;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.Job;
import org.recut.learn.Rehearsal;
import org.recut.learn.TracedCase;
import org.recut.trace.prune.Prune;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** What the stages before separation make of a {@link KnownImage}, with its true trees in um. */
record KnownSkeleton(Skeleton skeleton, VoxelSize voxel, List<Forest> trees) {
  static KnownSkeleton of(Path name, KnownImage image) {
    VoxelSize voxel = image.voxel();
    Rehearsal stages =
        Rehearsal.of(
            new TracedCase(name, voxel, image.trees(), image.seeds(), List.of(), List.of(), false),
            image.volume());
    Skeleton skeleton =
        Prune.run(stages.skeleton(stages.foreground()), Prune.DEFAULT_MIN_BRANCH_UM, stages.job());
    // The skeleton's micrometres start in the middle of the first bin.
    Size bin = stages.survey().bin();
    Point shift = new Point(1 - bin.x(), 1 - bin.y(), 1 - bin.z()).times(0.5);
    return new KnownSkeleton(
        skeleton,
        voxel,
        image.trees().stream()
            .map(tree -> tree.shifted(shift).scaled(voxel.x(), voxel.y(), voxel.z()))
            .toList());
  }

  /** What the judges of joints are asked about. */
  static Junctions junctions(Skeleton skeleton) {
    Job job = Job.serial();
    return new Junctions(LooseStems.joinedIn(Graph.of(skeleton, job), job), job);
  }

  /** Tracing takes far longer than all else, so a skeleton is kept in a file for the next judge. */
  static KnownSkeleton kept(Path file, Supplier<KnownImage> image) {
    try {
      if (!Files.exists(file)) {
        Files.createDirectories(file.getParent());
        of(file, image.get()).write(file);
      }
      return read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private void write(Path file) throws IOException {
    try (var out = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(skeleton.somas());
      out.writeObject(skeleton.nodes().toArray());
      out.writeObject(skeleton.marks().toArray());
      out.writeObject(skeleton.edges().toArray());
      write(skeleton.origin(), out);
      out.writeDouble(skeleton.grainUm());
      write(new Point(voxel.x(), voxel.y(), voxel.z()), out);
      out.writeInt(trees.size());
      for (Forest tree : trees) {
        out.writeInt(tree.size());
        for (int node = 0; node < tree.size(); node++) {
          out.writeInt(tree.type(node));
          write(tree.position(node), out);
          out.writeDouble(tree.radius(node));
          out.writeInt(tree.parent(node));
        }
      }
    }
  }

  private static void write(Point point, ObjectOutputStream out) throws IOException {
    out.writeDouble(point.x());
    out.writeDouble(point.y());
    out.writeDouble(point.z());
  }

  private static KnownSkeleton read(Path file) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      Skeleton skeleton =
          new Skeleton(
              in.readInt(),
              FloatColumn.of((float[]) in.readObject()),
              IntColumn.of((int[]) in.readObject()),
              IntColumn.of((int[]) in.readObject()),
              point(in),
              in.readDouble(),
              true);
      Point voxel = point(in);
      List<Forest> trees = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        Forest.Builder tree = new Forest.Builder();
        for (int nodes = in.readInt(); nodes > 0; nodes--) {
          tree.add(in.readInt(), point(in), in.readDouble(), in.readInt());
        }
        trees.add(tree.build());
      }
      return new KnownSkeleton(skeleton, new VoxelSize(voxel.x(), voxel.y(), voxel.z()), trees);
    }
  }

  private static Point point(ObjectInputStream in) throws IOException {
    return new Point(in.readDouble(), in.readDouble(), in.readDouble());
  }
}
