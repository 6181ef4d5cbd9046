package org.recut.pipeline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.recut.analysis.Cell;
import org.recut.analysis.RandomTrees;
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

  /** Random neurons, with a blob of foreground in each leaf that their cable passes. */
  public static RunSummary of(Size image, int neurons, int nodesEach) {
    Random random = new Random(1);
    List<Cell> cells = new ArrayList<>();
    List<ReviewPlace> review = new ArrayList<>();
    Leaves leaves = new Leaves();
    float[] values = new float[SparseGrid.LEAF_VOXELS];
    for (int i = 0; i < neurons; i++) {
      Point soma =
          new Point(
              image.x() * (0.2 + 0.6 * random.nextDouble()),
              image.y() * (0.2 + 0.6 * random.nextDouble()),
              image.z() / 2.0);
      Forest tree = RandomTrees.grow(random, Point.ORIGIN, nodesEach, 25);
      tree = tree.scaled(1, 1, image.z() / 1000.0).shifted(soma);
      cells.add(new Cell("neuron-" + (i + 1), tree));
      for (int node = 0; node < tree.size(); node += 3) {
        Point at = tree.position(node);
        Arrays.fill(values, 100 + random.nextInt(200));
        leaves.add((int) at.x() & ~7, (int) at.y() & ~7, (int) at.z() & ~7, BLOB, values);
      }
      for (String reason : List.of("bridge", "bridge", "crossing")) {
        Point at = tree.position(random.nextInt(tree.size()));
        review.add(new ReviewPlace(at, i, reason, "a gap of 3 µm", 99 * random.nextDouble()));
      }
    }
    review.sort(Comparator.comparingDouble(ReviewPlace::priority).reversed());
    return new RunSummary(
        "sample.tif",
        scene(
            new Foreground(
                FloatGrid.of(List.of(leaves)), Foreground.Values.INTENSITY, image, VoxelSize.UNIT)),
        cells,
        RandomTrees.line(),
        review,
        NO_VERDICT,
        List.of(),
        Map.of("segmenter", "auto"),
        List.of(new RunSummary.StageCost("segment", 1.5, 64 << 20, Map.of("leaves", 1200L))));
  }
}
