package org.recut.phantom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

class PhantomTest {
  private static final Size SIZE = new Size(150, 70, 24);
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);

  private static Phantom.Builder busy(long seed) {
    return Phantom.of(SIZE, VOXEL)
        .seed(seed)
        .cells(2)
        .hollowSomas(true)
        .beading(0.5)
        .debris(20)
        .blurUm(0.3, 0.9);
  }

  private static Block whole(Phantom phantom) {
    return Volume.of(phantom).read(phantom.size().box());
  }

  @Test
  void everyBoxHoldsTheVoxelsOfTheWhole() {
    Phantom phantom = busy(1).background(100).haze(50, 9).noise(10).build();
    Block whole = whole(phantom);
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      Box box =
          new Size(1 + random.nextInt(90), 1 + random.nextInt(40), 1 + random.nextInt(12))
              .box()
              .shift(random.nextInt(60), random.nextInt(30), random.nextInt(12));
      Block expected = new Block(box, whole.type());
      whole.copyTo(expected);
      assertThat(Volume.of(phantom).read(box).data()).isEqualTo(expected.data());
    }
  }

  @Test
  void theSeedDecidesEverything() {
    assertThat(whole(busy(1).build()).data())
        .isEqualTo(whole(busy(1).build()).data())
        .isNotEqualTo(whole(busy(2).build()).data());
  }

  @Test
  void withNoBlurExactlyTheVoxelsInsideATubeAreLit() {
    Forest tube = Shapes.tube(2.1, new Point(-9, 10, 10), new Point(99, 10, 10));
    Block image = whole(Phantom.of(SIZE, VOXEL).trees(tube).build());
    for (int z = 0; z < SIZE.z(); z++) {
      for (int y = 0; y < SIZE.y(); y++) {
        boolean inside = VOXEL.length(0, y - 20, z - 10) <= 2.1;
        assertThat(image.get(image.index(128, y, z))).isEqualTo(inside ? 200 : 0);
      }
    }
  }

  @Test
  void aHollowSomaIsDarkInsideWhereItsNeuriteStarts() {
    Forest cell = Shapes.star(new Point(20, 15, 12), 6, 1, new Point(60, 15, 12));
    Block image = whole(Phantom.of(SIZE, VOXEL).trees(cell).hollowSomas(true).build());
    assertThat(image.get(image.index(43, 30, 12))).isLessThan(10);
    assertThat(image.get(image.index(29, 30, 12))).isEqualTo(200);
    for (int x = 50; x <= 120; x++) {
      assertThat(image.get(image.index(x, 30, 12))).isEqualTo(200);
    }
  }

  @Test
  void grownCellsBranchAndAreLitAtEveryNode() {
    Phantom phantom =
        Phantom.of(SIZE, VOXEL).cells(2, Growth.MULTIPOLAR.withReachUm(30)).blurUm(0.3, 1).build();
    Block image = whole(phantom);
    assertThat(phantom.somas()).hasSize(2);
    for (Forest tree : phantom.trees()) {
      assertThat(tree.tips()).isGreaterThan(Growth.MULTIPOLAR.stems());
      Forest voxels = tree.scaled(2, 2, 1);
      for (int node = 0; node < tree.size(); node++) {
        Point at = voxels.position(node).plus(new Point(0.5, 0.5, 0.5));
        assertThat(image.get(image.index((int) at.x(), (int) at.y(), (int) at.z())))
            .isGreaterThan(100);
      }
    }
  }

  @Test
  void noiseHasTheStatedMeanAndDeviation() {
    Block image = whole(Phantom.of(SIZE, VOXEL).background(100).noise(10).build());
    double[] offsets =
        IntStream.range(0, (int) SIZE.voxels()).mapToDouble(i -> image.get(i) - 100).toArray();
    double sum = 0;
    double power = 0;
    double neighbours = 0;
    for (int i = 1; i < offsets.length; i++) {
      sum += offsets[i];
      power += offsets[i] * offsets[i];
      neighbours += offsets[i] * offsets[i - 1];
    }
    assertThat(sum / offsets.length).isCloseTo(0, within(0.1));
    assertThat(Math.sqrt(power / offsets.length)).isCloseTo(10, within(0.1));
    assertThat(neighbours / power).isCloseTo(0, within(0.01));
  }

  @Test
  void aBoxThatMayHoldNoSignalIsFlat() {
    Phantom phantom = busy(3).background(7).build();
    int empty = 0;
    for (Box box : SIZE.box().tiles(new Size(16, 16, 8))) {
      if (!phantom.mayHoldSignal(box)) {
        Block block = Volume.of(phantom).read(box);
        assertThat(IntStream.range(0, (int) box.voxels()).allMatch(i -> block.get(i) == 7))
            .isTrue();
        empty++;
      }
    }
    assertThat(empty).isPositive();
  }

  @Test
  void aHugeImageIsMostlyEmpty() {
    Size huge = new Size(10_000, 18_000, 468);
    Phantom phantom = Phantom.of(huge, VOXEL).cells(20).build();
    assertThat(huge.box().tiles(new Size(512, 512, 512)))
        .filteredOn(phantom::mayHoldSignal)
        .hasSizeBetween(20, 80);
  }
}
