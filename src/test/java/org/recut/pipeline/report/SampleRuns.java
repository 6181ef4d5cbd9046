package org.recut.pipeline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.recut.analysis.Cell;
import org.recut.analysis.RandomTrees;
import org.recut.base.LazyList;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Runs of any size to report on, made without an image. */
public final class SampleRuns {
  private static final long DISC = 0x183C7E7E3C1800L;

  /** 24 voxels in each of three planes of a leaf. */
  private static final long[] BLOB = {0, 0, DISC, DISC, DISC, 0, 0, 0};

  static final RunSummary.Trust NO_VERDICT =
      new RunSummary.Trust(Optional.empty(), List.of(), Map.of());

  private SampleRuns() {}

  static RunSummary.Scene scene(Foreground signal) {
    return new RunSummary.Scene(
        signal.imageSize(),
        signal.voxelSize(),
        signal.grid().voxelCount(),
        Optional.empty(),
        Optional.of(signal));
  }

  /** Random neurons, each grown anew whenever it is asked for. */
  public static List<Cell> neurons(Size image, int count, int nodesEach) {
    return LazyList.of(
        count,
        i -> {
          Random random = new Random(new SplittableRandom(i).nextLong());
          Point soma =
              new Point(
                  image.x() * (0.2 + 0.6 * random.nextDouble()),
                  image.y() * (0.2 + 0.6 * random.nextDouble()),
                  image.z() * (0.2 + 0.6 * random.nextDouble()));
          Forest tree = RandomTrees.grow(random, Point.ORIGIN, nodesEach, 25);
          double flat = Math.min(1, image.z() / 1000.0);
          return new Cell("neuron-" + (i + 1), tree.scaled(1, 1, flat).shifted(soma));
        });
  }

  /** Three places on each neuron, worst first. */
  public static List<ReviewPlace> review(List<Cell> neurons) {
    Random random = new Random(1);
    List<ReviewPlace> review = new ArrayList<>();
    for (int i = 0; i < neurons.size(); i++) {
      Forest tree = neurons.get(i).forest();
      for (String reason : List.of("bridge", "bridge", "crossing")) {
        Point at = tree.position(random.nextInt(tree.size()));
        review.add(new ReviewPlace(at, i, reason, "a gap of 3 µm", 99 * random.nextDouble()));
      }
    }
    review.sort(Comparator.comparingDouble(ReviewPlace::priority).reversed());
    return review;
  }

  /** Random neurons, with a blob of foreground in each leaf that their cable passes. */
  public static RunSummary of(Size image, int neurons, int nodesEach) {
    Random random = new Random(1);
    List<Cell> cells = List.copyOf(neurons(image, neurons, nodesEach));
    Leaves leaves = new Leaves();
    float[] values = new float[SparseGrid.LEAF_VOXELS];
    for (Cell cell : cells) {
      for (int node = 0; node < cell.forest().size(); node += 3) {
        Point at = cell.forest().position(node);
        Arrays.fill(values, 100 + random.nextInt(200));
        leaves.add((int) at.x() & ~7, (int) at.y() & ~7, (int) at.z() & ~7, BLOB, values);
      }
    }
    FloatGrid grid = FloatGrid.of(List.of(leaves));
    Foreground signal = new Foreground(grid, Foreground.Values.INTENSITY, image, VoxelSize.UNIT);
    return summary(scene(signal), cells, sink -> {}, review(cells));
  }

  /** A run with no voxels, whose trees are counted as they are read. Half as much is unassigned. */
  static RunSummary streamed(Size image, int neurons, int nodesEach, AtomicInteger reads) {
    List<Cell> cells = neurons(image, neurons, nodesEach);
    return summary(
        new RunSummary.Scene(image, VoxelSize.UNIT, 0, Optional.empty(), Optional.empty()),
        LazyList.of(
            neurons,
            i -> {
              reads.incrementAndGet();
              return cells.get(i);
            }),
        sink -> cells.subList(0, neurons / 2).forEach(cell -> sink.accept(cell.forest())),
        review(cells));
  }

  private static RunSummary summary(
      RunSummary.Scene scene,
      List<Cell> cells,
      Consumer<Consumer<Forest>> unassigned,
      List<ReviewPlace> review) {
    return new RunSummary(
        "sample.tif",
        scene,
        cells,
        unassigned,
        review,
        NO_VERDICT,
        List.of(),
        Map.of("segmenter", "auto"),
        List.of(new RunSummary.StageCost("segment", 1.5, 64 << 20, Map.of("leaves", 1200L))));
  }
}
