package org.recut.volume;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TilesTest {
  @Test
  void everyVoxelIsInOneCoreAndIsSeenByTheWindowsThatHoldIt() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      Size extent =
          new Size(1 + random.nextInt(300), 1 + random.nextInt(200), 1 + random.nextInt(90));
      Size asked =
          new Size(20 + random.nextInt(120), 20 + random.nextInt(120), 20 + random.nextInt(50));
      Tiles tiles = Tiles.of(extent, new VoxelSize(0.5, 0.5, 0.5 + random.nextInt(4)), asked);
      int x = random.nextInt(extent.x());
      int y = random.nextInt(extent.y());
      int z = random.nextInt(extent.z());
      assertThat(Arrays.stream(tiles.all()).mapToLong(tile -> tiles.core(tile).voxels()).sum())
          .isEqualTo(extent.voxels());
      assertThat(Arrays.stream(tiles.all()).filter(tile -> tiles.core(tile).contains(x, y, z)))
          .containsExactly(tiles.at(x, y, z));
      assertThat(
              Arrays.stream(tiles.all())
                  .filter(tile -> tiles.window(tile).contains(x, y, z))
                  .toArray())
          .isEqualTo(tiles.seeing(x, y, z));
      Box window = tiles.window(tiles.at(x, y, z));
      assertThat((window.x0() | window.y0() | window.z0()) % 8).isZero();
    }
  }

  @Test
  void aStackIsOneTileAndABrainIsManyOfBoundedSize() {
    assertThat(Tiles.of(new Size(1024, 1024, 128), VoxelSize.UNIT).count()).isOne();
    for (Size extent : List.of(new Size(65_000, 28_000, 2700), new Size(90_000, 60_000, 1))) {
      Tiles tiles = Tiles.of(extent, new VoxelSize(0.3, 0.3, 1));
      assertThat(tiles.core(0).voxels()).isEqualTo(1 << 26);
      assertThat(tiles.window(tiles.count() - 1).voxels()).isLessThan(1 << 28);
    }
  }
}
