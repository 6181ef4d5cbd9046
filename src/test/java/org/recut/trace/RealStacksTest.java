package org.recut.trace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.Outside;
import org.recut.analysis.CableScore;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.trees.TreeFiles;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Survey;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** What phantoms do not show: glare, flicker, clutter, clipped backgrounds and tangles. */
class RealStacksTest {
  private static Traced trace(String name, VoxelSize voxel, Soma... seeds) {
    try (Volume image =
        Volume.of(
            Images.open(Outside.shared("data/cases/" + name + "/image.tif"), Selection.DEFAULT))) {
      return Traced.of(image.withVoxelSize(voxel), new AutoSegmenter(Survey.NONE), 2, seeds);
    }
  }

  @ParameterizedTest
  @CsvSource({"fly,168,120,10", "halo,143,124,35", "pyramidal,128,127,62"})
  void aCellHasOneSoma(String name, double x, double y, double z) {
    assertThat(trace(name, VoxelSize.UNIT).somas())
        .singleElement()
        .satisfies(soma -> assertThat(soma.centre().distance(new Point(x, y, z))).isLessThan(10));
  }

  @Test
  void clutterIsLeftOut() {
    Traced traced = trace("clutter", VoxelSize.UNIT);
    assertThat(traced.somas()).isEmpty();
    assertThat(traced.neurons())
        .singleElement()
        .satisfies(tree -> assertThat(tree.cable()).isBetween(250.0, 400.0));
  }

  @Test
  void aSecondSeedTakesAwayTheArborThatNearlyTouches() {
    Forest gold =
        TreeFiles.read(Outside.shared("data/cases/op2/gold.swc")).forest().scaled(0.33, 0.33, 1);
    Soma other = new Soma(new Point(155, 90, 35), 0);
    Traced traced =
        trace("op2", new VoxelSize(0.33, 0.33, 1), new Soma(gold.position(0), 0), other);
    assertThat(CableScore.of(gold, traced.neurons().get(0), 2).f1()).isGreaterThan(0.9);
  }
}
