package org.recut.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.base.BadInputException;
import org.recut.tree.Forest;
import org.recut.tree.Point;

class MorphometryTest {
  /** A soma of radius 3 with a stem of 15, and one of 13 that forks into 10 and 20. */
  private static Forest cell() {
    Forest.Builder tree = new Forest.Builder();
    tree.add(Forest.SOMA, Point.ORIGIN, 3, Forest.NONE);
    tree.add(Forest.DENDRITE, new Point(0, 0, 15), 1, 0);
    tree.add(Forest.DENDRITE, new Point(13, 0, 0), 1, 0);
    tree.add(Forest.DENDRITE, new Point(13, 10, 0), 1, 2);
    tree.add(Forest.DENDRITE, new Point(33, 0, 0), 0, 2);
    return tree.build();
  }

  @Test
  void aSmallCellHasKnownMeasures() {
    Morphometry measures = Morphometry.of(cell());
    assertThat(measures.volume()).isCloseTo(Math.PI * (36 + 12 + 10 + 10 + 20 / 3.0), within(1e-9));
    assertThat(measures)
        .isEqualTo(
            new Morphometry(
                58,
                2,
                1,
                3,
                2,
                33,
                measures.volume(),
                new Bounds(Point.ORIGIN, new Point(33, 10, 15))));
    Sholl sholl = Sholl.of(cell(), 5);
    assertThat(sholl.crossings()).containsExactly(2, 2, 3, 1, 1, 1);
    assertThat(sholl.peak()).isEqualTo(3);
    assertThat(sholl.peakRadius()).isEqualTo(15);
  }

  @Test
  void anEdgeThatDipsIntoASphereCrossesItTwice() {
    assertThat(Sholl.of(RandomTrees.line(0, 0, 0, 15, 5, 0, -15, 5, 0), 10).crossings())
        .containsExactly(3);
  }

  @Test
  void nodeOrderRigidMotionAndResamplingChangeNoMeasure() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      Forest tree = RandomTrees.grow(random, Point.ORIGIN, 200, 8);
      for (Forest same :
          List.of(
              RandomTrees.renumbered(tree, random),
              RandomTrees.moved(tree, random),
              RandomTrees.resampled(tree, random))) {
        assertThat(Morphometry.of(same))
            .usingRecursiveComparison()
            .ignoringFields("bounds")
            .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-8, Double.class)
            .isEqualTo(Morphometry.of(tree));
        assertThat(Sholl.of(same, 1.5).crossings()).isEqualTo(Sholl.of(tree, 1.5).crossings());
      }
    }
  }

  @Test
  void anEmptyForestMeasuresNothing() {
    assertThat(Morphometry.of(RandomTrees.line()))
        .isEqualTo(new Morphometry(0, 0, 0, 0, 0, 0, 0, new Bounds(Point.ORIGIN, Point.ORIGIN)));
    assertThat(Sholl.of(RandomTrees.line(), 10).peakRadius()).isZero();
  }

  @Test
  void aTinyShollStepIsRefused() {
    assertThatThrownBy(() -> Sholl.of(cell(), 1e-9))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("larger step");
  }
}
