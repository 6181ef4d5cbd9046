package org.recut.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.SparseGrid;
import org.recut.phantom.Phantom;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.segment.threshold.Percentile;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.survey.Survey;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.CacheFactory;
import org.recut.volume.CountingSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class DensePassTest {
  private static Volume inMemory(Block block) {
    return Volume.of(new BlockSource("memory", block, Optional.empty()));
  }

  private static Block cells(Size size, VoxelType type) {
    Phantom phantom =
        Phantom.of(size, new VoxelSize(0.5, 0.5, 1))
            .seed(3)
            .type(type)
            .cells(2)
            .brightness(120)
            .background(40)
            .haze(30, 40)
            .noise(6)
            .blurUm(0.4, 0.9)
            .build();
    return Volume.of(phantom).read(size.box());
  }

  private static List<String> voxels(FloatGrid grid) {
    List<String> all = new ArrayList<>();
    grid.grid()
        .forEachVoxel(
            (voxel, x, y, z) -> all.add(x + " " + y + " " + z + " " + grid.values()[voxel]));
    return all;
  }

  @ParameterizedTest
  @EnumSource(VoxelType.class)
  void aThresholdSelectsExactlyTheVoxelsAboveIt(VoxelType type) {
    Block block = new Block(new Size(139, 11, 10).box(), type);
    double[] levels = {-129, -1, 0, 1, 127, 128, 129, 254, 255, 256, 32767, 32768, 65534, 65535};
    Random random = new Random(type.ordinal());
    for (int i = 0; i < block.box().voxels(); i++) {
      // The first planes are nearly all 0, so that stretches with one voxel in them are tried too.
      boolean sparse = i < 139 * 11 * 6 && random.nextInt(50) > 0;
      block.set(i, sparse ? 0 : levels[random.nextInt(levels.length)]);
    }
    for (double threshold :
        new double[] {-0.5, 0, 0.5, 127, 128, 254.5, 255, 32767, 32768, 65535, 1e6}) {
      FloatGrid found =
          DensePass.run(inMemory(block), new ThresholdSegmenter(threshold), Job.serial()).voxels();
      for (int i = 0; i < block.box().voxels(); i++) {
        int voxel = found.grid().voxelAt(i % 139, i / 139 % 11, i / 139 / 11);
        double stored = voxel == SparseGrid.ABSENT ? Double.NaN : found.values()[voxel];
        assertThat(Double.compare(stored, block.get(i) > threshold ? block.get(i) : Double.NaN))
            .as("voxel %d above %s", i, threshold)
            .isZero();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1", "2.5", "50", "100"})
  void aPercentageFindsTheThresholdThatSortingDoes(double percent) {
    Block block = new Block(new Size(40, 50, 10).box(), VoxelType.FLOAT32);
    double[] values = new Random(1).doubles(20_000, -50, 500).map(v -> (float) v).toArray();
    for (int i = 0; i < values.length; i++) {
      block.set(i, values[i]);
    }
    Arrays.sort(values);
    int above = Math.min(values.length - 1, (int) (values.length * percent / 100));
    try (Job job = new Job(3, Monitor.SILENT)) {
      assertThat(Percentile.threshold(inMemory(block), percent, job))
          .isEqualTo(values[values.length - 1 - above]);
    }
  }

  @ParameterizedTest
  @CsvSource({"UINT16,203,181,43", "UINT8,161,130,17", "FLOAT32,150,139,1"})
  void noBlockSizeOrThreadCountChangesTheForeground(VoxelType type, int x, int y, int z) {
    Volume image = inMemory(cells(new Size(x, y, z), type));
    for (Segmenter segmenter :
        List.of(new AutoSegmenter(Survey.NONE), new ThresholdSegmenter(100))) {
      List<String> whole =
          voxels(DensePass.piece(image, segmenter, List.of(image.size().box()), Job.serial()));
      assertThat(whole).hasSizeGreaterThan(500);
      for (Size block :
          List.of(new Size(64, 40, 8), new Size(104, 512, 24), new Size(512, 8, 512))) {
        try (Job job = new Job(block.z() == 8 ? 8 : 2, Monitor.SILENT)) {
          assertThat(
                  voxels(DensePass.piece(image, segmenter, image.size().box().tiles(block), job)))
              .isEqualTo(whole);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"256,256,1", "64,64,16", "256,16,1"})
  void eachChunkIsDecodedOnceThoughTheCacheHoldsHalfTheImage(int x, int y, int z) {
    Block zeros = new Block(new Size(256, 256, 192).box(), VoxelType.UINT8);
    CountingSource source = new CountingSource(zeros, new Size(x, y, z));
    DensePass.run(
        Volume.of(source, CacheFactory.LEAST_RECENTLY_USED, zeros.byteCount() / 2),
        new AutoSegmenter(Survey.NONE),
        Job.serial());
    assertThat(source.reads().values()).hasSize(zeros.byteCount() / (x * y * z)).containsOnly(1);
  }

  @Test
  void aThresholdBelowTheBackgroundIsStoppedEarly() {
    Phantom huge =
        Phantom.of(new Size(1024, 1024, 4000), VoxelSize.UNIT).background(100).noise(5).build();
    AtomicLong read = new AtomicLong();
    Monitor counter =
        new Monitor() {
          @Override
          public void advance(long amount) {
            read.addAndGet(amount);
          }
        };
    try (Job job = new Job(2, counter)) {
      assertThatThrownBy(() -> DensePass.run(Volume.of(huge), new ThresholdSegmenter(50), job))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(huge.name(), "100 %", "Raise --threshold");
    }
    assertThat(read.get()).isLessThan(huge.size().voxels() / 100);
  }
}
