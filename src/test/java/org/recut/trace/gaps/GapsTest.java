package org.recut.trace.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recut.trace.Traced.scene;

import org.junit.jupiter.api.Test;
import org.recut.phantom.Shapes;
import org.recut.phantom.damage.Micrograph;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.trace.Traced;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

class GapsTest {
  private static final Point START = new Point(4, 20, 20);
  private static final Soma SEED = new Soma(START, 0);

  @Test
  void beadsThatAThresholdSeparatesAreJoinedByTheSignalBetweenThem() {
    Forest truth = Shapes.tube(0.6, START, new Point(60, 44, 24));
    Volume image = Volume.of(scene().beading(0.75).trees(truth).build());
    Traced traced = Traced.of(image, new ThresholdSegmenter(200), 1, SEED);
    assertThat(traced.bridges()).hasSizeGreaterThan(3);
    assertThat(traced.f1(truth)).isGreaterThan(0.95);
  }

  @Test
  void aShortDarkGapStraightAheadIsJoined() {
    Forest near = Shapes.tube(0.6, START, new Point(24, 20, 20));
    Forest far = Shapes.tube(0.6, new Point(28, 20, 20), new Point(60, 20, 20));
    assertThat(Traced.of(scene().trees(near, far), SEED).neurons().get(0).cable())
        .isBetween(54.0, 58.0);
  }

  @Test
  void aLongDarkGapToAFibreThatPassesIsNot() {
    Forest near = Shapes.tube(0.6, START, new Point(24, 20, 20));
    Forest passing = Shapes.tube(0.6, new Point(34, 5, 20), new Point(34, 35, 20));
    Traced traced = Traced.of(scene().trees(near, passing), SEED);
    assertThat(traced.neurons().get(0).cable()).isBetween(18.0, 22.0);
    assertThat(traced.result().unassigned().cable()).isBetween(27.0, 32.0);
    assertThat(traced.result().review()).extracting(ReviewPlace::reason).contains("unassigned");
  }

  @Test
  void aBridgeFollowsAFaintBend() {
    Point bend = new Point(30, 22, 20);
    Point[] way = {
      START, new Point(24, 20, 20), bend, new Point(36, 20, 20), new Point(60, 20, 20)
    };
    Micrograph ends =
        Micrograph.of(
            Volume.of(
                scene()
                    .noise(0)
                    .trees(Shapes.tube(0.6, way[0], way[1]), Shapes.tube(0.6, way[3], way[4]))
                    .build()));
    Micrograph faint =
        Micrograph.of(Volume.of(scene().brightness(70).trees(Shapes.tube(0.6, way)).build()));
    Traced traced =
        Traced.of(
            ends.plus(faint, 1).volume(VoxelType.UINT16), new ThresholdSegmenter(310), 1, SEED);
    assertThat(traced.bridges().get(0).voxels())
        .anyMatch(at -> new Point(at.x() / 2.0, at.y() / 2.0, at.z()).distance(bend) < 0.8);
  }

  @Test
  void aSeedOnASpeckGetsTheNeuriteBesideIt() {
    Forest truth = Shapes.tube(0.6, new Point(12, 10, 20), new Point(12, 60, 20));
    Point speck = new Point(4, 12, 20);
    Traced traced =
        Traced.of(scene().trees(truth, Shapes.star(speck, 0.8, 0.8)), new Soma(speck, 0));
    assertThat(traced.neurons().get(0).cable()).isGreaterThan(45);
  }

  @Test
  void debrisBesideANeuriteIsNotJoined() {
    Forest truth = Shapes.tube(0.6, START, new Point(60, 20, 20));
    Forest above = Shapes.star(new Point(20, 25.5, 20), 1, 1);
    Forest below = Shapes.star(new Point(44, 15, 21), 1.2, 1);
    Traced traced = Traced.of(scene().trees(truth, above, below), SEED);
    assertThat(traced.neurons().get(0).tips()).isOne();
    assertThat(traced.f1(truth)).isGreaterThan(0.99);
  }
}
