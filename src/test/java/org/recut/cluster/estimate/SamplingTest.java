package org.recut.cluster.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.cluster.estimate.SignalShare.Tally;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** The sample and its range, on signal that is given by a formula. */
class SamplingTest {
  private static final Size CHUNK = new Size(128, 128, 128);

  @Test
  void allBlocksTileTheImageOnLeavesHoweverItIsStored() {
    Random random = new Random(4);
    for (int round = 0; round < 100; round++) {
      Size extent =
          new Size(1 + random.nextInt(2500), 1 + random.nextInt(700), 1 + random.nextInt(300));
      Size chunk = round % 2 == 0 ? CHUNK : new Size(extent.x(), 4, 1);
      List<Box> all = new SampleBlocks(extent, chunk).draw(Integer.MAX_VALUE, round);
      assertThat(all).doesNotHaveDuplicates().noneMatch(Box::isEmpty);
      assertThat(all).allMatch(box -> (box.x0() | box.y0() | box.z0()) % 8 == 0);
      assertThat(all.stream().mapToLong(Box::voxels).sum()).isEqualTo(extent.voxels());
    }
  }

  /** So many of the blocks have signal, with a long tail, and twice as much at one end. */
  private static Tally tally(Box box, double occupied) {
    SplittableRandom random =
        new SplittableRandom((long) box.z0() << 40 | box.y0() << 16 | box.x0());
    double share = 0.002 * Math.exp(random.nextGaussian()) * (1 + box.x0() / 8000.0);
    return new Tally(
        box.voxels(), random.nextDouble() < occupied ? (long) (share * box.voxels()) : 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 0.01, 0.001})
  void theRangeHoldsTheTruthNineTimesInTenAndIsNarrowWhereItCanBe(double occupied) {
    Size extent = new Size(8000, 6000, 1000);
    SampleBlocks lattice = new SampleBlocks(extent, CHUNK);
    SignalShare truth = share(lattice, Integer.MAX_VALUE, 0, occupied);
    assertThat(truth.low()).isEqualTo(truth.high()).isPositive();
    int held = 0;
    for (int seed = 0; seed < 200; seed++) {
      SignalShare found = share(lattice, 512, new SplittableRandom(seed).nextLong(), occupied);
      held += found.low() <= truth.likely() && truth.likely() <= found.high() ? 1 : 0;
      assertThat(occupied < 1 || found.high() < 2 * found.low()).isTrue();
    }
    assertThat(held).isGreaterThanOrEqualTo(180);
  }

  private static SignalShare share(SampleBlocks lattice, int blocks, long seed, double occupied) {
    return SignalShare.of(
        lattice.draw(blocks, seed).stream().map(box -> tally(box, occupied)).toList(),
        lattice.extent().voxels());
  }
}
