package org.recut.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.analysis.RandomTrees.bars;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.tree.Forest;
import org.recut.tree.Point;

class BarcodeTest {
  /** A stem from 2 to 10 along x, which forks into 20 onward and a twig of 4 back. */
  private static Forest fork() {
    Forest.Builder tree = new Forest.Builder();
    tree.add(Forest.SOMA, Point.ORIGIN, 2, Forest.NONE);
    tree.add(Forest.DENDRITE, new Point(2, 0, 0), 1, 0);
    tree.add(Forest.DENDRITE, new Point(10, 0, 0), 1, 1);
    tree.add(Forest.DENDRITE, new Point(30, 0, 0), 1, 2);
    tree.add(Forest.DENDRITE, new Point(6, 0, 0), 1, 2);
    return tree.build();
  }

  @Test
  void aForkHasKnownBars() {
    assertThat(Barcode.of(fork(), Filtration.PATH, Origin.SOMA)).isEqualTo(bars(30, 0, 14, 10));
    assertThat(Barcode.of(fork(), Filtration.RADIAL, Origin.SOMA)).isEqualTo(bars(30, 0, 6, 10));
    assertThat(Barcode.of(fork(), Filtration.PATH, Origin.NEURITE)).isEqualTo(bars(28, 0, 12, 8));
    assertThat(Barcode.of(fork(), Filtration.RADIAL, Origin.NEURITE)).isEqualTo(bars(28, 0, 4, 8));
  }

  @Test
  void barsEqualTipsAndPathBarsSumToTheCable() {
    Random random = new Random(1);
    Forest.Builder forest = new Forest.Builder();
    for (int i = 0; i < 20; i++) {
      Forest trees = forest.addAll(RandomTrees.grow(random, Point.ORIGIN, 1 + 9 * i, 5)).build();
      Barcode barcode = Barcode.of(trees, Filtration.PATH, Origin.SOMA);
      assertThat(barcode.size()).isEqualTo(trees.tips());
      assertThat(barcode.totalLength()).isCloseTo(trees.cable(), within(1e-8));
    }
  }

  @Test
  void nodeOrderRigidMotionAndResamplingChangeNoBar() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      Forest tree = RandomTrees.grow(random, new Point(5, 6, 7), 150, 6);
      List<Forest> same =
          List.of(
              RandomTrees.renumbered(tree, random),
              RandomTrees.moved(tree, random),
              RandomTrees.resampled(tree, random));
      for (Filtration filtration : Filtration.values()) {
        for (Origin origin : Origin.values()) {
          Barcode expected = Barcode.of(tree, filtration, origin);
          assertThat(Barcode.of(same.get(0), filtration, origin)).isEqualTo(expected);
          for (Forest other : same) {
            Barcode actual = Barcode.of(other, filtration, origin);
            assertThat(actual.size()).isEqualTo(expected.size());
            assertThat(BarMatching.bottleneck(actual, expected)).isLessThan(1e-9);
          }
        }
      }
    }
  }

  @Test
  void aSomaAloneHasNoNeuriteAndAnEmptyForestNoBar() {
    Forest soma = RandomTrees.grow(new Random(3), Point.ORIGIN, 1, 1);
    assertThat(Barcode.of(soma, Filtration.PATH, Origin.NEURITE).bars()).isEmpty();
    assertThat(Barcode.of(soma, Filtration.PATH, Origin.SOMA)).isEqualTo(bars(0, 0));
    assertThat(Barcode.of(RandomTrees.line(), Filtration.RADIAL, Origin.SOMA).bars()).isEmpty();
  }
}
