package org.recut.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.analysis.RandomTrees.line;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.tree.Forest;
import org.recut.tree.Point;

class CableScoreTest {
  @Test
  void aShortenedLineHasKnownScores() {
    CableScore score = CableScore.of(line(0, 0, 0, 100, 0, 0), line(0, 0, 0, 60, 0, 0), 3);
    assertThat(score.precision()).isEqualTo(1);
    assertThat(score.recall()).isCloseTo(0.63, within(1e-9));
    assertThat(score.f1()).isCloseTo(2 * 0.63 / 1.63, within(1e-9));
    assertThat(score.esa()).isCloseTo(40.0 * 20 / 100 / 2, within(1e-9));
    assertThat(score.dsa()).isCloseTo(21, within(1e-9));
    assertThat(score.pds()).isCloseTo(0.38 / 2, within(1e-9));
    assertThat(score.reference().stray().cable()).isCloseTo(37, within(1e-9));
    assertThat(score.test().stray().size()).isZero();
  }

  @Test
  void resamplingChangesNothing() {
    Random random = new Random(1);
    Forest tree = RandomTrees.grow(random, Point.ORIGIN, 500, 20);
    CableScore score = CableScore.of(tree, RandomTrees.resampled(tree, random), 0.1);
    assertThat(score.f1()).isEqualTo(1);
    assertThat(score.esa()).isCloseTo(0, within(1e-9));
  }

  @Test
  void nothingFoundScoresZero() {
    CableScore score = CableScore.of(line(0, 0, 0, 10, 0, 0), line(), 3);
    assertThat(score.f1()).isZero();
    assertThat(score.esa()).isInfinite();
    assertThat(CableScore.of(line(), line(1, 1, 1), 3).f1()).isZero();
  }

  @Test
  void theIndexAgreesWithASearchOfEveryEdge() {
    Random random = new Random(2);
    for (int nodes = 1; nodes < 300; nodes += 1 + nodes / 20) {
      Forest tree = RandomTrees.grow(random, Point.ORIGIN, nodes, 10);
      CableIndex index = new CableIndex(tree);
      for (int probe = 0; probe < 10; probe++) {
        Point at =
            new Point(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .times(15);
        double least = at.length();
        for (int node = 1; node < nodes; node++) {
          for (int i = 0; i <= 50; i++) {
            Point on = tree.position(node).toward(tree.position(tree.parent(node)), i / 50.0);
            least = Math.min(least, on.distance(at));
          }
        }
        assertThat(index.distance(at)).isBetween(least - 0.01, least + 1e-9);
      }
    }
  }

  @Test
  void somasPairNearestFirstAndOnce() {
    List<Forest> first = List.of(line(0, 0, 0), line(5, 0, 0), line(90, 0, 0));
    List<Forest> second = List.of(line(4, 0, 0), line(50, 0, 0), line(-8, 0, 0));
    assertThat(SomaPair.match(first, second, 10))
        .containsExactly(new SomaPair(0, 2, 8), new SomaPair(1, 0, 1));
  }
}
