package org.recut.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.survey.Survey;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** What must make no difference to the trees. */
class InvarianceTest {
  private static final Size SIZE = new Size(230, 220, 80);
  private static final Box CROP = new Box(13, 21, 5, 221, 215, 78);
  private static final Point CORNER_UM = new Point(6.5, 10.5, 5);

  private static final List<Forest> CELLS =
      Phantom.of(new Size(170, 160, 56), Traced.VOXEL)
          .seed(5)
          .cells(3, Growth.MULTIPOLAR.withReachUm(45))
          .build()
          .trees()
          .stream()
          .map(tree -> tree.shifted(new Point(16, 19, 13)))
          .toList();

  private static final Block VOXELS =
      Volume.of(
              Phantom.of(SIZE, Traced.VOXEL)
                  .trees(CELLS.toArray(Forest[]::new))
                  .hollowSomas(true)
                  .beading(0.3)
                  .blurUm(0.3, 0.8)
                  .background(200)
                  .noise(14)
                  .build())
          .read(SIZE.box());

  private static final Volume IMAGE = volume(VOXELS);

  private static Volume volume(Block block) {
    return Volume.of(new BlockSource("cells", block, Optional.of(Traced.VOXEL)));
  }

  private static Forest all(Traced traced) {
    Forest.Builder all = new Forest.Builder();
    traced.neurons().forEach(all::addAll);
    return all.build();
  }

  @Test
  void threads() {
    Traced alone = Traced.of(IMAGE, new AutoSegmenter(Survey.NONE), 1);
    assertThat(alone.neurons()).hasSize(3);
    assertThat(CELLS).allSatisfy(cell -> assertThat(alone.f1(cell)).isGreaterThan(0.8));
    assertThat(Traced.of(IMAGE, new AutoSegmenter(Survey.NONE), 2).result())
        .isEqualTo(alone.result());
    assertThat(Traced.of(IMAGE, new AutoSegmenter(Survey.NONE), 8).result())
        .isEqualTo(alone.result());
  }

  @Test
  void croppingUnderAFixedThreshold() {
    Forest whole = all(Traced.of(IMAGE, new ThresholdSegmenter(270), 2));
    Forest cropped =
        all(Traced.of(IMAGE.crop(CROP), new ThresholdSegmenter(270), 2)).shifted(CORNER_UM);
    assertThat(whole.size()).isGreaterThan(200);
    assertThat(CableScore.of(whole, cropped, 0.75).f1()).isGreaterThan(0.99);
  }

  @Test
  void croppingUnderAuto() {
    Forest whole = all(Traced.of(IMAGE, new AutoSegmenter(Survey.NONE), 2));
    Forest cropped =
        all(Traced.of(IMAGE.crop(CROP), new AutoSegmenter(Survey.NONE), 2)).shifted(CORNER_UM);
    assertThat(CableScore.of(whole, cropped, 1.5).f1()).isGreaterThan(0.99);
  }

  @Test
  void gainOffsetAndFlickerUnderAuto() {
    Block other = new Block(SIZE.box(), VoxelType.FLOAT32);
    double[] flicker = new Random(1).doubles(SIZE.z(), -60, 60).toArray();
    for (int i = 0; i < SIZE.voxels(); i++) {
      other.set(i, (VOXELS.get(i) + flicker[i / (SIZE.x() * SIZE.y())]) * 1e-4 - 3);
    }
    Survey survey = Survey.of(volume(other), Optional.empty(), Job.serial());
    Traced traced = Traced.of(volume(other), new AutoSegmenter(survey), 2);
    assertThat(traced.neurons()).hasSize(3);
    assertThat(
            CableScore.of(
                    all(Traced.of(IMAGE, new AutoSegmenter(Survey.NONE), 2)), all(traced), 1.5)
                .f1())
        .isGreaterThan(0.98);
  }
}
