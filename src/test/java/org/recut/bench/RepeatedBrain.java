package org.recut.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.trace.Traced;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;

/**
 * A skeleton of any size for the cost of tracing one block. The block has a cell, and nine axons
 * that touch it and run on through all its copies, so that everything hangs together.
 */
final class RepeatedBrain {
  private static final Size BLOCK = new Size(256, 256, 128);
  private static final double EDGE_UM = 128;
  private static final List<Point> AXES =
      List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));

  /** Tips at opposite faces are one axon if they are this close in neighbouring copies. */
  private static final double SEAM_UM = 5;

  private final Phantom phantom;
  private final Skeleton skeleton;
  private final Graph block;

  /** A tip of one copy, and that of the next copy along an axis which continues it. */
  private record Seam(int tip, int onward, int axis) {}

  private final List<Seam> seams = new ArrayList<>();

  RepeatedBrain() {
    Growth growth = new Growth(6, 6, 55, 22, 1, 0.5, 0.08, 0);
    Forest cell = Phantom.of(BLOCK, Traced.VOXEL).cells(1, growth).build().trees().get(0);
    List<Forest> trees = new ArrayList<>(List.of(cell));
    Random random = new Random(1);
    while (trees.size() < 10) {
      Point touched = cell.position(random.nextInt(cell.size()));
      Point axis = AXES.get(trees.size() % AXES.size());
      Point reach = axis.times(EDGE_UM);
      if (touched.distance(cell.position(0)) > 25) {
        trees.add(Shapes.tube(0.4, touched.minus(reach), touched.plus(reach)));
      }
    }
    Phantom.Builder scene =
        Phantom.of(BLOCK, Traced.VOXEL)
            .trees(trees.toArray(Forest[]::new))
            .blurUm(0.3, 0.8)
            .background(100)
            .noise(10);
    phantom = scene.build();
    skeleton = Traced.of(scene).skeleton();
    block = Graph.of(skeleton);
    int[] tips = IntStream.range(0, block.size()).filter(node -> block.degree(node) == 1).toArray();
    for (int axis = 0; axis < AXES.size(); axis++) {
      Point shift = AXES.get(axis).times(EDGE_UM);
      for (int tip : tips) {
        for (int onward : tips) {
          if (block.position(onward).plus(shift).distance(block.position(tip)) < SEAM_UM) {
            seams.add(new Seam(tip, onward, axis));
          }
        }
      }
    }
    if (block.somas() != 1 || seams.size() < 2 * AXES.size()) {
      throw new IllegalStateException(block.somas() + " somas, " + seams.size() + " axons");
    }
  }

  VolumeSource image(Size copies) {
    return new Tiled(
        phantom, new Size(copies.x() * BLOCK.x(), copies.y() * BLOCK.y(), copies.z() * BLOCK.z()));
  }

  Skeleton skeleton(Size copies, Job job) {
    List<Box> places = copies.box().tiles(new Size(1, 1, 1));
    int count = places.size();
    try (Graph all = new Graph(count, block.origin(), block.grainUm(), true, job.spill())) {
      places.forEach(place -> copy(0, 1, place, all));
      for (int copy = 0; copy < count; copy++) {
        Box place = places.get(copy);
        copy(1, block.size(), place, all);
        for (int i = 0; i < skeleton.edges().size(); i += 2) {
          all.join(
              number(skeleton.edges().get(i), copy, count),
              number(skeleton.edges().get(i + 1), copy, count));
        }
        int[] at = {place.x0(), place.y0(), place.z0()};
        int[] strides = {1, copies.x(), copies.x() * copies.y()};
        for (Seam seam : seams) {
          if (at[seam.axis] > 0) {
            all.join(
                number(seam.tip, copy - strides[seam.axis], count),
                number(seam.onward, copy, count));
          }
        }
      }
      return all.toSkeleton(job);
    }
  }

  private void copy(int from, int to, Box place, Graph into) {
    Point shift = new Point(place.x0(), place.y0(), place.z0()).times(EDGE_UM);
    for (int node = from; node < to; node++) {
      into.add(
          block.position(node).plus(shift),
          block.radius(node),
          block.brightness(node),
          block.marks(node) & ~Skeleton.AT_BORDER);
    }
  }

  /** The somas come first, and then the other nodes, copy by copy. */
  private int number(int node, int copy, int copies) {
    return node == 0 ? copy : copies + copy * (block.size() - 1) + node - 1;
  }
}
