package org.recut.objects;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.objects.mask.RunMask;
import org.recut.objects.mask.Tiling;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.trace.compact.Compact;
import org.recut.trace.connect.Connect;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Separation;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.Somas;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The centrelines of tubes, by the stages that trace neurons. Those take some tens of bytes a
 * voxel, and a network of vessels is too large for that: so tubes are binned down to the width of a
 * neurite, and traced in overlapping blocks, each of which keeps what lies in its own part.
 */
public final class Centrelines {
  /** The typical tube stays at least this many bins wide. */
  private static final double BINS_ACROSS = 3;

  /** In bins. A tube that a block cuts is traced wrongly only within about its own width. */
  private static final int HALO = 16;

  private static final int BLOCK = 160;

  /** A side branch shorter than this many typical widths is a bump in the wall. */
  private static final double LEAST_BRANCH = 1.5;

  private final RunMask mask;
  private final VoxelSize voxel;
  private final double widthUm;
  private final Size bin;

  /** The stages have lengths of their own that suit neurites, so they see a bin as 1 um wide. */
  private final double unitUm;

  private Centrelines(Population tubes, VoxelSize voxel) {
    this.voxel = voxel;
    mask = tubes.labels().runs();
    double volume = tubes.structures().stream().mapToDouble(s -> s.shape().volumeUm3()).sum();
    double surface = tubes.structures().stream().mapToDouble(s -> s.shape().surfaceUm2()).sum();
    widthUm = 4 * volume / surface;
    bin = new Size(bin(0), bin(1), bin(2));
    unitUm = Math.min(voxel.x() * bin.x(), Math.min(voxel.y() * bin.y(), voxel.z() * bin.z()));
  }

  private int bin(int axis) {
    return Math.max(1, (int) (widthUm / BINS_ACROSS / voxel.along(axis)));
  }

  /** The centrelines of all objects of a class. */
  public static List<Segment> of(Population tubes, VoxelSize voxel, Job job) {
    return of(tubes, voxel, BLOCK, job);
  }

  static List<Segment> of(Population tubes, VoxelSize voxel, int blockBins, Job job) {
    List<Segment> segments = new ArrayList<>();
    if (!tubes.structures().isEmpty()) {
      Centrelines tracer = new Centrelines(tubes, voxel);
      new Tiling(tracer.mask.size(), tracer.bins(blockBins))
          .forEachSlab(
              "trace " + tubes.rule().name(),
              job,
              tracer::trace,
              (slab, z) -> slab.forEach(segments::addAll));
    }
    return segments;
  }

  private Size bins(int count) {
    return new Size(count * bin.x(), count * bin.y(), count * bin.z());
  }

  private List<Segment> trace(Box block) {
    if (mask.isEmpty(block)) {
      return List.of();
    }
    Job job = Job.serial();
    Box read = block.grow(bins(HALO)).intersect(mask.size().box());
    Signal signal = Signal.of(binned(read), job);
    Connected connected =
        Connect.run(
            new Connected(signal, List.of(), List.of(), Somas.none(), job),
            Traversal.FAST_MARCHING,
            job);
    Skeleton skeleton = Compact.run(connected, Radii.run(connected, job), job);
    Skeleton pruned = Prune.byLength(skeleton, LEAST_BRANCH * widthUm / unitUm);
    Separation traced = Separate.run(pruned, Separate.Method.NEAREST, GrowthOrientation.MOUSE, job);
    Forest.Builder all = new Forest.Builder().addAll(traced.unassigned());
    traced.neurons().forEach(all::addAll);
    Point firstBin =
        new Point(
            (read.x0() + (bin.x() - 1) / 2.0) * voxel.x(),
            (read.y0() + (bin.y() - 1) / 2.0) * voxel.y(),
            (read.z0() + (bin.z() - 1) / 2.0) * voxel.z());
    Forest forest = all.build().scaled(unitUm, unitUm, unitUm).shifted(firstBin);
    Region own = new Region(block, voxel);
    List<Segment> segments = new ArrayList<>();
    for (int node = 0; node < forest.size(); node++) {
      if (forest.parent(node) != Forest.NONE) {
        own.clip(new Segment(forest.position(forest.parent(node)), forest.position(node)))
            .ifPresent(segments::add);
      }
    }
    return segments;
  }

  /** A bin's value is how many of its voxels are set. One is enough, so no thin tube is broken. */
  private Foreground binned(Box box) {
    Map<Voxel, float[]> counts = new HashMap<>();
    mask.forEach(
        box,
        (index, x0, x1, y, z) -> {
          int row = (y - box.y0()) / bin.y();
          int plane = (z - box.z0()) / bin.z();
          for (int x = x0; x < x1; x++) {
            int column = (x - box.x0()) / bin.x();
            Voxel origin = new Voxel(column & -EDGE, row & -EDGE, plane & -EDGE);
            float[] leaf = counts.computeIfAbsent(origin, o -> new float[SparseGrid.LEAF_VOXELS]);
            leaf[(plane % EDGE * EDGE + row % EDGE) * EDGE + column % EDGE]++;
          }
        });
    Leaves leaves = new Leaves();
    counts.forEach(
        (origin, values) -> {
          long[] bits = new long[EDGE];
          for (int i = 0; i < values.length; i++) {
            bits[i >> 6] |= values[i] > 0 ? 1L << i : 0;
          }
          leaves.add(origin.x(), origin.y(), origin.z(), bits, values);
        });
    return new Foreground(
        FloatGrid.of(List.of(leaves)),
        Foreground.Values.INTENSITY,
        new Size(
            (box.width() - 1) / bin.x() + 1,
            (box.height() - 1) / bin.y() + 1,
            (box.depth() - 1) / bin.z() + 1),
        new VoxelSize(
            voxel.x() * bin.x() / unitUm,
            voxel.y() * bin.y() / unitUm,
            voxel.z() * bin.z() / unitUm));
  }
}
