package org.recut.segment.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

class RowBinsTest {
  @ParameterizedTest
  @CsvSource({"UINT8, 64, 8", "UINT8, 29, 3", "UINT16, 200, 8", "UINT16, 37, 5", "UINT16, 3, 1"})
  void wholeBinsAreThoseOfFloats(VoxelType type, int width, int rows) {
    Block block = new Block(new Size(width, rows, 2).box(), type);
    new Random(width).nextBytes(block.data());
    int leaves = (width + 7) / 8;
    assertThat(statistics(new WholeBins(leaves, 0), block, leaves))
        .isDeepEqualTo(statistics(new FloatBins(leaves, 0), block, leaves));
  }

  private static float[][] statistics(RowBins bins, Block block, int leaves) {
    float[][] all = new float[5][leaves];
    bins.clear();
    bins.bin(block, 0, block.index(0, 0, 1), block.box().height());
    bins.summarise(all[0], all[1], all[2], 0);
    for (int leaf = 0; leaf < leaves; leaf++) {
      all[3][leaf] = bins.nearDifferences(leaf);
      all[4][leaf] = bins.farDifferences(leaf);
    }
    return all;
  }
}
