package org.recut.segment.unet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.SparseGrid;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.segment.DensePass;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

class ShippedModelTest {
  private static final UNetSegmenter SEGMENTER =
      new UNetSegmenter(UNetSettings.DEFAULT, Levels.RAW, UNetSegmenter.USUAL_PROBABILITY);

  /** A hollow soma whose one neurite crosses from the first of two patches into the second. */
  private static Volume cell(double lateralUm, Size size) {
    return Volume.of(
        Phantom.of(size, new VoxelSize(lateralUm, lateralUm, 1))
            .trees(Shapes.star(new Point(12, 12, 10), 6, 0.5, new Point(70, 12, 10)))
            .hollowSomas(true)
            .blurUm(0.35, 0.9)
            .brightness(90)
            .background(200)
            .noise(14)
            .build());
  }

  private static final Volume CELL = cell(0.5, new Size(150, 50, 21));
  private static final FloatGrid FOUND = DensePass.run(CELL, SEGMENTER, Job.serial()).voxels();

  private static float at(FloatGrid grid, int x, int y, int z) {
    int voxel = grid.grid().voxelAt(x, y, z);
    return voxel == SparseGrid.ABSENT ? 0 : grid.values()[voxel];
  }

  @Test
  void itFitsTheJar() {
    assertThat(ModelFile.find("").bytes().length).isLessThan(2_000_000);
  }

  @Test
  void itFillsAHollowSomaAndFollowsAFaintNeurite() {
    assertThat(at(FOUND, 24, 24, 10)).isGreaterThan(1);
    for (int x = 44; x < 135; x++) {
      assertThat(at(FOUND, x, 24, 10)).isBetween(0.5f, 1f).isGreaterThan(at(FOUND, x, 26, 10));
    }
    assertThat(new Box(8, 8, 1, 148, 41, 20).contains(FOUND.grid().bounds())).isTrue();
  }

  @Test
  void voxelsFinerThanItKnowsAreResampled() {
    FloatGrid fine =
        DensePass.run(cell(0.14, new Size(190, 170, 21)), SEGMENTER, Job.serial()).voxels();
    assertThat(at(fine, 86, 86, 10)).isGreaterThan(1);
    assertThat(at(fine, 170, 86, 10)).isBetween(0.5f, 1f);
    assertThat(at(fine, 170, 100, 10)).isZero();
  }

  @Test
  void blocksAndThreadsChangeNoBit() {
    try (Job job = new Job(3, Monitor.SILENT)) {
      List<Box> blocks = CELL.size().box().tiles(new Size(104, 56, 16));
      for (FloatGrid other :
          List.of(
              DensePass.piece(CELL, SEGMENTER, blocks, job),
              DensePass.run(CELL, SEGMENTER, job).voxels())) {
        assertThat(other.values()).isEqualTo(FOUND.values());
        assertThat(other.grid().bounds()).isEqualTo(FOUND.grid().bounds());
      }
    }
  }

  @Test
  void aResumedPassRunsOnlyThePatchesThatItStillNeeds() {
    Set<Box> withSignal = ConcurrentHashMap.newKeySet();
    try (UNet unet = UNet.open(UNetSettings.DEFAULT, Monitor.SILENT)) {
      Inference inference = unet.over(CELL, Levels.RAW);
      inference.stream(
          CELL.size().box(),
          cell -> cell.x0() > 0,
          Job.serial(),
          cell -> {
            if (!cell.isSkipped()) {
              withSignal.add(cell.box());
            }
          });
      assertThat(inference.patchesRun()).isOne();
      assertThat(withSignal).containsExactly(new Box(0, 0, 0, 48, 50, 21));
    }
  }
}
