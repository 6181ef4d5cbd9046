package org.recut.trace.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recut.trace.Traced.scene;

import org.junit.jupiter.api.Test;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.trace.Traced;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.Volume;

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
  void aDarkGapIsJoinedOnlyWhereTheBackgroundWasClipped() {
    Forest near = Shapes.tube(0.6, START, new Point(24, 20, 20));
    Forest far = Shapes.tube(0.6, new Point(30.6, 20, 20), new Point(60, 20, 20));
    Traced noisy = Traced.of(scene().trees(near, far), SEED);
    assertThat(noisy.neurons().get(0).cable()).isBetween(18.0, 22.0);
    assertThat(noisy.result().unassigned().cable()).isBetween(27.0, 32.0);
    assertThat(noisy.result().review())
        .extracting(ReviewPlace::reason)
        .containsExactly("unassigned");

    Traced clipped =
        Traced.of(Phantom.of(new Size(128, 128, 40), Traced.VOXEL).trees(near, far), SEED);
    assertThat(clipped.neurons().get(0).cable()).isBetween(54.0, 58.0);
    ReviewPlace place = clipped.result().review().get(0);
    assertThat(place.reason()).isEqualTo("bridge");
    assertThat(place.position().distance(new Point(27, 20, 20))).isLessThan(2);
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
