package org.recut.volume;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VolumeTest {
  private static final Size SIZE = new Size(21, 13, 9);
  private static final Size CHUNK = new Size(8, 5, 4);

  private static int value(int x, int y, int z) {
    return (x + 3 * y + 7 * z) % 120;
  }

  private static CountingSource source(VoxelType type) {
    Block block = new Block(SIZE.box(), type);
    for (int i = 0; i < SIZE.voxels(); i++) {
      block.set(i, value(i % SIZE.x(), i / SIZE.x() % SIZE.y(), i / SIZE.x() / SIZE.y()));
    }
    return new CountingSource(block, CHUNK);
  }

  @ParameterizedTest
  @EnumSource(VoxelType.class)
  void blocksAndTheCellImageShowTheSameVoxelsOfACrop(VoxelType type) {
    CountingSource source = source(type);
    Volume crop = Volume.of(source).crop(new Box(3, 2, 1, 20, 13, 8));
    Block block = crop.read(crop.size().box());
    var cursor = crop.asImg().localizingCursor();
    while (cursor.hasNext()) {
      double shown = cursor.next().getRealDouble();
      int x = cursor.getIntPosition(0);
      int y = cursor.getIntPosition(1);
      int z = cursor.getIntPosition(2);
      assertThat(shown)
          .isEqualTo(value(x + 3, y + 2, z + 1))
          .isEqualTo(block.get(block.index(x, y, z)));
    }
    assertThat(source.reads().values()).hasSize(3 * 3 * 2).containsOnly(1);
  }

  @Test
  void theCacheLoadsOnDemandAndForgetsTheOldestChunk() {
    CountingSource source = source(VoxelType.UINT16);
    Volume volume = Volume.of(source, CacheFactory.LEAST_RECENTLY_USED, 2 * 2 * CHUNK.voxels());
    assertThat(source.reads()).isEmpty();
    for (int x : new int[] {0, 8, 0, 16, 0, 8}) {
      volume.read(new Box(x, 0, 0, x + 1, 1, 1));
    }
    assertThat(source.reads())
        .containsEntry(CHUNK.box(), 1)
        .containsEntry(CHUNK.box().shift(8, 0, 0), 2)
        .hasSize(3);
  }
}
