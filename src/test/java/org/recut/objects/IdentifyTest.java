package org.recut.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.objects.Volumes.Formula;
import org.recut.objects.mask.Agreement;
import org.recut.objects.mask.Contact;
import org.recut.objects.mask.LabelledRuns;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class IdentifyTest {
  private static final Job JOB = Job.serial();

  private static List<Population> find(Volume image, String preset) {
    return new Identify(image, Recipe.preset(preset), JOB).populations(Optional.empty());
  }

  private static double length(List<Segment> segments) {
    return segments.stream().mapToDouble(Segment::lengthUm).sum();
  }

  @Test
  void findsEveryCellAndOneNetworkOfTheRightLength() {
    Tissue tissue = new Tissue(Tissue.PERIOD);
    Volume image = Volume.of(tissue);
    List<Population> found = find(image, "xray-cells");
    List<Point> centroids =
        found.get(1).structures().stream().map(s -> s.shape().centroid()).toList();
    int[] partners = Neighbours.match(centroids, tissue.cells(), 2);
    assertThat(Arrays.stream(partners).filter(i -> i >= 0)).hasSameSizeAs(tissue.cells());
    // One cell reaches through a face of the period, and so shows a cap at the opposite one.
    assertThat(centroids.size()).isEqualTo(tissue.cells().size() + 1);
    assertThat(found.get(0).structures()).hasSize(1);
    for (int block : new int[] {160, 24}) {
      double length = length(Centrelines.of(found.get(0), image.voxelSize(), block, JOB));
      assertThat(length).isCloseTo(tissue.vesselUm(), withinPercentage(5));
    }
  }

  @Test
  void theElectronPresetKeepsTheLabelledProcessAlone() {
    Random random = new Random(1);
    Size size = new Size(200, 160, 44);
    VoxelSize voxel = new VoxelSize(0.008, 0.008, 0.03);
    Formula process = (x, y, z) -> 13 - Math.hypot(x - 40 - z - z % 3 * 2, y - 50 - z % 2 * 3);
    Formula grey =
        (x, y, z) -> {
          boolean membrane = (x + z) % 37 < 2 || (y + x / 5) % 41 < 2;
          boolean organelle = voxel.length(x - 150, y - 110, z - 20) < 0.15;
          boolean fold = z == 30 && Math.abs(y - 130) < 8;
          boolean dark = membrane || organelle || fold || process.at(x, y, z) > 0;
          return (dark ? 70 : 160) + z * 7 % 5 * 12 + 18 * random.nextGaussian();
        };
    Population found = find(Volumes.of(size, VoxelType.UINT8, voxel, grey), "em-processes").get(0);
    assertThat(found.structures()).hasSize(1);
    assertThat(Agreement.of(found.labels().runs(), Volumes.mask(size, process), voxel, JOB).dice())
        .isGreaterThan(0.9);
    assertThat(length(Centrelines.of(found, voxel, JOB))).isBetween(1.1, 1.7);
  }

  @Test
  void anEmptyOrTinyImageHasNoObjects() {
    Random random = new Random(2);
    for (String preset : Recipe.PRESETS) {
      VoxelSize voxel = Recipe.preset(preset).uncalibrated().orElse(VoxelSize.UNIT);
      for (Volume image :
          List.of(
              Volumes.of(new Size(40, 40, 9), VoxelType.UINT8, voxel, (x, y, z) -> 0),
              Volumes.of(new Size(1, 1, 1), VoxelType.FLOAT32, voxel, (x, y, z) -> Double.NaN),
              Volumes.of(
                  new Size(60, 60, 20),
                  VoxelType.UINT16,
                  voxel,
                  (x, y, z) -> 500 + 30 * random.nextGaussian()))) {
        assertThat(find(image, preset))
            .allSatisfy(found -> assertThat(found.structures()).isEmpty());
      }
    }
  }

  @Test
  void aTiltedEllipsoidHasItsOwnAxesUnderAnyCalibration() {
    VoxelSize voxel = new VoxelSize(0.3, 0.4, 0.7);
    Point along = new Point(2, -1, 2).unit();
    Point centre = new Point(15, 14, 14);
    var mask =
        Volumes.mask(
            new Size(100, 70, 40),
            (x, y, z) -> {
              Point at = new Point(x * voxel.x(), y * voxel.y(), z * voxel.z()).minus(centre);
              double axial = at.dot(along);
              return 1 - axial * axial / 144 - (at.dot(at) - axial * axial) / 25;
            });
    Shape shape = Shape.of(LabelledRuns.components(mask, Contact.FULL, JOB), voxel, JOB).get(0);
    assertThat(shape.centroid().distance(centre)).isLessThan(0.05);
    assertThat(shape.volumeUm3()).isCloseTo(4 * Math.PI * 12 * 25 / 3, withinPercentage(1));
    assertThat(shape.axes().majorUm()).isCloseTo(24, withinPercentage(1));
    assertThat(shape.axes().elongation()).isCloseTo(2.4, withinPercentage(2));
    assertThat(shape.axes().direction().dot(along)).isCloseTo(1, within(1e-3));
    // The surface of a prolate spheroid with these half axes.
    assertThat(shape.surfaceUm2()).isCloseTo(630.3, withinPercentage(5));
  }

  @Test
  void aRegionCountsItsOwnObjectsWithNeighboursBeyondIt() {
    VoxelSize voxel = new VoxelSize(2, 2, 2);
    List<Point> centroids = List.of(new Point(2, 2, 2), new Point(18, 2, 2), new Point(21, 6, 2));
    Segment vessel = new Segment(new Point(9, 4, 4), new Point(39, 4, 4));
    Census all =
        Census.of(
            "c",
            new Region(new Box(0, 0, 0, 20, 5, 5), voxel),
            centroids,
            new double[] {1, 2, 3},
            Optional.of(List.of(vessel)));
    Census half = all.within(new Region(new Box(0, 0, 0, 10, 5, 5), voxel));
    assertThat(half.volumesUm3()).containsExactly(1, 2);
    assertThat(half.nearestUm()).containsExactly(16, 5);
    assertThat(half.countPerMm3()).isCloseTo(1e6, within(1e-6));
    assertThat(half.lengthUm()).isCloseTo(10, within(1e-9));
    assertThat(half.lengthMmPerMm3()).isCloseTo(5000, within(1e-6));
  }
}
