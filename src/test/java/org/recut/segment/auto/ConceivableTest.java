package org.recut.segment.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.JudgedValue;
import org.recut.grid.Leaves;
import org.recut.grid.Separable;
import org.recut.grid.SparseGrid;
import org.recut.learn.Odds;

class ConceivableTest {
  private static final int LEAST = Odds.ofProbability(Conceivable.PROBABILITY);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void keepsWhatAMaximumFilterOfTheOddsWould(int seed) {
    FloatGrid judged = random(new SplittableRandom(seed));
    float[] odds = new float[judged.values().length];
    for (int voxel = 0; voxel < odds.length; voxel++) {
      odds[voxel] = JudgedValue.odds(judged.values()[voxel]);
    }
    for (int axis = 0; axis < 3; axis++) {
      Separable.maximum(judged.grid(), axis, odds, Conceivable.BODY_VOXELS, Job.serial());
    }
    float[] expected = judged.filter(voxel -> odds[voxel] >= LEAST, Job.serial()).values();

    assertThat(expected.length).isBetween(odds.length / 20, odds.length * 9 / 10);
    assertThat(Conceivable.of(judged, Job.serial()).values()).isEqualTo(expected);
  }

  /** Most of 4 x 4 x 4 leaves, each three quarters full, with a few voxels that are believed. */
  private static FloatGrid random(SplittableRandom random) {
    Leaves leaves = new Leaves();
    for (int leaf = 0; leaf < 64; leaf++) {
      float[] values = new float[SparseGrid.LEAF_VOXELS];
      for (int voxel = 0; voxel < values.length; voxel++) {
        int odds = random.nextInt(200) == 0 ? LEAST : LEAST - 1;
        values[voxel] = JudgedValue.of(random.nextFloat(1, 1000), odds);
      }
      long[] mask = random.longs(SparseGrid.EDGE).map(bits -> bits | random.nextLong()).toArray();
      if (random.nextInt(6) > 0) {
        leaves.add(8 * (leaf & 3), 8 * (leaf >> 2 & 3), 8 * (leaf >> 4), mask, values);
      }
    }
    return FloatGrid.of(List.of(leaves));
  }
}
