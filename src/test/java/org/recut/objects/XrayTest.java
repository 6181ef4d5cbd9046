package org.recut.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.recut.Outside;
import org.recut.base.Job;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.objects.Volumes.Formula;
import org.recut.objects.mask.RunMask;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The preset on the X-ray crop of Dyer et al., and on altered copies of it. */
class XrayTest {
  private static final Size SIZE = new Size(256, 256, 41);
  private static final VoxelSize VOXEL = new VoxelSize(0.65, 0.65, 0.65);

  /** A copy of the crop: its grey levels are changed, then both it and the mask are moved. */
  record Copy(
      String name,
      VoxelType type,
      UnaryOperator<Formula> grey,
      UnaryOperator<Formula> move,
      Box part,
      double leastDice) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Copy regraded(String name, VoxelType type, UnaryOperator<Formula> grey) {
    return new Copy(name, type, grey, f -> f, SIZE.box(), 0.75);
  }

  private static Copy moved(String name, UnaryOperator<Formula> move) {
    return new Copy(name, VoxelType.UINT8, f -> f, move, SIZE.box(), 0.75);
  }

  private static Copy part(Box box) {
    return new Copy(box.toString(), VoxelType.UINT8, f -> f, f -> f, box, 0.7);
  }

  static Stream<Copy> copies() {
    Random random = new Random(1);
    return Stream.of(
        regraded("bands", VoxelType.UINT8, f -> (x, y, z) -> f.at(x, y, z) + (z / 5 % 3 * 40 - 45)),
        regraded(
            "clipped bands", VoxelType.UINT8, f -> (x, y, z) -> f.at(x, y, z) + z / 7 % 2 * 50),
        regraded(
            "bands of gain",
            VoxelType.UINT8,
            f -> (x, y, z) -> f.at(x, y, z) * (1 - z / 4 % 2 * 0.4)),
        regraded("low gain", VoxelType.UINT8, f -> (x, y, z) -> f.at(x, y, z) * 0.3 + 150),
        regraded("signed", VoxelType.FLOAT32, f -> (x, y, z) -> (f.at(x, y, z) - 190) * 1e-6),
        regraded("shaded", VoxelType.UINT16, f -> (x, y, z) -> f.at(x, y, z) * (100 + x / 8.0)),
        regraded(
            "noisy", VoxelType.UINT8, f -> (x, y, z) -> f.at(x, y, z) + 15 * random.nextGaussian()),
        moved("flipped and transposed", f -> (x, y, z) -> f.at(255 - y, x, 40 - z)),
        moved("padded", f -> (x, y, z) -> Math.hypot(x - 128, y - 128) < 135 ? f.at(x, y, z) : 0),
        part(new Box(0, 0, 0, 128, 128, 41)),
        part(new Box(128, 0, 0, 256, 128, 41)),
        part(new Box(0, 128, 0, 256, 256, 41)),
        part(new Box(0, 0, 0, 256, 256, 20)),
        part(new Box(0, 0, 20, 256, 256, 41)));
  }

  private static Formula read(String name) {
    try (Volume file =
        Volume.of(Images.open(Outside.shared("data/xray/" + name), Selection.DEFAULT))) {
      return Volumes.values(file);
    }
  }

  private static Population cells(Volume image) {
    return new Identify(image, Recipe.preset("xray-cells"), Job.serial())
        .populations(Optional.empty())
        .get(1);
  }

  private static double dice(Population cells, Volume truth) {
    RunMask mask = Volumes.mask(truth);
    RunMask found = cells.labels().runs();
    return 2.0 * found.shared(mask) / (found.voxels() + mask.voxels());
  }

  @Test
  void findsTheCells() throws IOException {
    Population cells = cells(Volumes.of(SIZE, VoxelType.UINT8, VOXEL, read("image.tif")));
    List<Point> centres =
        Files.readAllLines(Outside.shared("data/xray/centroids.csv")).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .map(at -> new Point(at[0], at[1], at[2]).times(VOXEL.x()))
            .toList();
    List<Point> found = cells.structures().stream().map(cell -> cell.shape().centroid()).toList();
    long matched = Arrays.stream(Neighbours.match(found, centres, 5)).filter(i -> i >= 0).count();
    double dice = dice(cells, Volumes.of(SIZE, VoxelType.UINT8, VOXEL, read("cells.tif")));
    System.out.printf(
        "X-ray crop: Dice %.3f, %d centres among %d cells%n", dice, matched, found.size());
    assertThat(dice).isGreaterThanOrEqualTo(0.75);
    assertThat(matched / (double) centres.size()).isGreaterThanOrEqualTo(0.9);
  }

  @ParameterizedTest
  @MethodSource("copies")
  void adaptsToTheImage(Copy copy) {
    Formula grey = copy.move.apply(copy.grey.apply(read("image.tif")));
    Volume truth = Volumes.of(SIZE, VoxelType.UINT8, VOXEL, copy.move.apply(read("cells.tif")));
    Population cells = cells(Volumes.of(SIZE, copy.type, VOXEL, grey).crop(copy.part));
    double dice = dice(cells, truth.crop(copy.part));
    System.out.printf("X-ray crop, %s: Dice %.3f%n", copy, dice);
    assertThat(dice).isGreaterThanOrEqualTo(copy.leastDice);
  }
}
