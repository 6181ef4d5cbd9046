package org.recut.objects.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.objects.Volumes;
import org.recut.objects.Volumes.Formula;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class MaskTest {
  private static final Job JOB = Job.serial();
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.7, 1.1);

  private static List<Point> points(RunMask mask, VoxelSize voxel) {
    List<Point> points = new ArrayList<>();
    mask.forEach(
        mask.size().box(),
        (index, x0, x1, y, z) -> {
          for (int x = x0; x < x1; x++) {
            points.add(new Point(x * voxel.x(), y * voxel.y(), z * voxel.z()));
          }
        });
    return points;
  }

  private static Formula painted(LabelledRuns labels, boolean flat) {
    return Volumes.values(Volume.of(new LabelSource("labels", labels, VOXEL, flat)));
  }

  private static double nearest(Point from, List<Point> others) {
    return others.stream().mapToDouble(from::distance).min().orElse(Double.POSITIVE_INFINITY);
  }

  @Test
  void dilationAndErosionEqualTheirDefinitionsForAnyBlocks() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      Size size = new Size(60 + random.nextInt(10), 1 + random.nextInt(7), 1 + random.nextInt(4));
      RunMask mask = Volumes.mask(size, (x, y, z) -> random.nextDouble() - 0.96);
      Ball ball = new Ball(random.nextDouble(2.5), VOXEL, trial % 3 == 0);
      List<Point> points = points(mask, VOXEL);
      RunMask expected =
          Volumes.mask(
              size,
              (x, y, z) -> {
                Point at = new Point(x * VOXEL.x(), y * VOXEL.y(), z * VOXEL.z());
                var near = points.stream().filter(p -> !ball.flat() || p.z() == at.z()).toList();
                return ball.radiusUm() - nearest(at, near);
              });
      for (Size block : List.of(size, Volumes.randomSize(random, 40, 5, 3))) {
        Tiling tiling = new Tiling(size, block);
        assertThat(RunMask.of(ball.dilate(mask, size), tiling, JOB).planes())
            .isDeepEqualTo(expected.planes());
        assertThat(RunMask.of(ball.erode(mask.complement(), size), tiling, JOB).planes())
            .isDeepEqualTo(expected.complement().planes());
      }
    }
  }

  @Test
  void aTubeHasAHoleInEachPlaneButNoneInSpace() {
    Size size = new Size(9, 9, 4);
    RunMask tube =
        Volumes.mask(size, (x, y, z) -> Math.max(Math.abs(x - 4), Math.abs(y - 4)) == 2 ? 1 : 0);
    assertThat(tube.fillHoles(false, JOB).voxels()).isEqualTo(16 * 4);
    assertThat(tube.fillHoles(true, JOB).voxels()).isEqualTo(25 * 4);
    assertThat(tube.removeSmall(17, true, JOB).voxels()).isZero();
    assertThat(tube.removeSmall(64, false, JOB).voxels()).isEqualTo(64);
  }

  @Test
  void stitchingNeedsEnoughOverlap() {
    // Rows of 10 that shift by 2, then by 8.
    int[] starts = {0, 2, 10};
    RunMask mask =
        Volumes.mask(new Size(20, 1, 3), (x, y, z) -> x >= starts[z] && x < starts[z] + 10 ? 1 : 0);
    assertThat(LabelledRuns.stitched(mask, 0.2, JOB).voxels()).containsExactly(30);
    assertThat(LabelledRuns.stitched(mask, 0.5, JOB).voxels()).containsExactly(20, 10);
    LabelledRuns apart = LabelledRuns.stitched(mask, 0.9, JOB);
    assertThat(apart.voxels()).containsExactly(10, 10, 10);
    Formula flat = painted(apart, true);
    assertThat(new double[] {flat.at(9, 0, 0), flat.at(10, 0, 0), flat.at(12, 0, 0)})
        .containsExactly(1, 2, 3);
  }

  @Test
  void labelsBeyondSixteenBitsAreKept() {
    RunMask dots = Volumes.mask(new Size(512, 512, 1), (x, y, z) -> x % 2 * (y % 2));
    LabelledRuns labels = LabelledRuns.components(dots, Contact.FULL, JOB);
    assertThat(new LabelSource("dots", labels, VOXEL, false).type()).isEqualTo(VoxelType.UINT32);
    assertThat(painted(labels, false).at(511, 511, 0)).isEqualTo(65536);
  }

  @Test
  void touchingBallsAreSplitAtTheirNeckAndARodIsNot() {
    RunMask mask =
        Volumes.mask(
            new Size(90, 50, 20),
            (x, y, z) -> {
              double pair =
                  Math.min(
                      VOXEL.length(x - 20, y - 12, z - 10), VOXEL.length(x - 37, y - 12, z - 10));
              return Math.max(5.5 - pair, 3 - VOXEL.length(0, y - 33 - x / 10.0, z - 10));
            });
    assertThat(LabelledRuns.components(mask, Contact.FULL, JOB).count()).isEqualTo(2);
    LabelledRuns split = Watershed.split(mask, VOXEL, 0.5, 7, Watershed.BLOCK, JOB);
    assertThat(split.count()).isEqualTo(3);
    Formula label = painted(split, false);
    assertThat(label.at(27, 12, 10)).isEqualTo(label.at(20, 12, 10));
    assertThat(label.at(30, 12, 10))
        .isEqualTo(label.at(37, 12, 10))
        .isNotEqualTo(label.at(20, 12, 10));
    assertThat(Watershed.split(mask, VOXEL, 4, 7, Watershed.BLOCK, JOB).count()).isEqualTo(2);
  }

  @Test
  void splittingLosesNoVoxelAndDoesNotDependOnBlocksOrThreads() {
    Random random = new Random(2);
    try (Job threads = new Job(3, Monitor.SILENT)) {
      for (int trial = 0; trial < 6; trial++) {
        Size size = new Size(60, 50, trial == 0 ? 1 : 25);
        RunMask mask = Volumes.balls(size, 30, 9, random);
        // A low cap makes plateaus, and so ties.
        double cap = trial % 2 == 0 ? 6 : 2;
        LabelledRuns whole = Watershed.split(mask, VOXEL, 0.2, cap, size, JOB);
        Size block = Volumes.randomSize(random, 20, 20, 9).plus(new Size(4, 4, 2));
        LabelledRuns cut = Watershed.split(mask, VOXEL, 0.2, cap, block, threads);
        assertThat(cut.runs().planes()).isDeepEqualTo(whole.runs().planes());
        assertThat(cut.labels()).isDeepEqualTo(whole.labels());
        assertThat(whole.regroup(label -> 0).runs().planes()).isDeepEqualTo(mask.planes());
      }
    }
  }

  @Test
  void agreementEqualsBruteForce() {
    Random random = new Random(3);
    for (int trial = 0; trial < 15; trial++) {
      Size size = new Size(30, 14, 7);
      RunMask first = Volumes.balls(size, 1 + trial % 5, 4, random);
      RunMask second =
          trial % 2 == 0
              ? Volumes.balls(size, 3, 4, random)
              : Volumes.mask(size, (x, y, z) -> random.nextDouble() - 0.9);
      List<Point> one = points(first, VOXEL);
      List<Point> other = points(second, VOXEL);
      double[] there = one.stream().mapToDouble(point -> nearest(point, other)).toArray();
      var back = other.stream().mapToDouble(point -> nearest(point, one)).summaryStatistics();
      var forth = Arrays.stream(there).summaryStatistics();
      long shared = Arrays.stream(there).filter(distance -> distance == 0).count();
      Agreement agreement = Agreement.of(first, second, VOXEL, JOB);
      assertThat(agreement.dice()).isEqualTo(2.0 * shared / (one.size() + other.size()));
      assertThat(agreement.meanHausdorffUm())
          .isCloseTo((forth.getAverage() + back.getAverage()) / 2, within(1e-9));
      assertThat(agreement.maxHausdorffUm())
          .isCloseTo(Math.max(forth.getMax(), back.getMax()), within(1e-9));
    }
  }

  @Test
  void anEmptyMaskIsInfinitelyFarFromAFullOne() {
    Size size = new Size(3, 3, 3);
    RunMask none = RunMask.empty(size);
    double far = Double.POSITIVE_INFINITY;
    assertThat(Agreement.of(none, none.complement(), VOXEL, JOB))
        .isEqualTo(new Agreement(0, far, far));
    assertThat(Agreement.of(none, none, VOXEL, JOB)).isEqualTo(new Agreement(1, 0, 0));
  }
}
