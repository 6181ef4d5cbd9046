package org.recut.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.tree.Point;

class ReferenceSetTest {
  private final Random random = new Random(1);

  private List<Barcode> cells(int count, int nodes, int nodesPerFork) {
    return Stream.generate(() -> RandomTrees.grow(random, Point.ORIGIN, nodes, nodesPerFork))
        .limit(count)
        .map(tree -> Barcode.of(tree, Filtration.PATH, Origin.SOMA))
        .toList();
  }

  @Test
  void fragmentsMergersAndBushesStandOutButFellowsDoNot() {
    ReferenceSet set = new ReferenceSet(cells(30, 1500, 20));
    double limit = set.limit(Job.serial());
    assertThat(cells(30, 1500, 20).stream().map(cell -> set.nearest(cell).distance()))
        .filteredOn(distance -> distance > limit)
        .hasSizeLessThanOrEqualTo(3);
    for (List<Barcode> odd : List.of(cells(3, 300, 20), cells(3, 4500, 20), cells(3, 1500, 4))) {
      assertThat(odd)
          .extracting(cell -> set.nearest(cell).distance())
          .allMatch(distance -> distance > limit);
    }
  }

  @Test
  void theShortCutFindsTheNearestCell() {
    List<Barcode> good = cells(12, 300, 10);
    for (Barcode cell : cells(10, 300, 10)) {
      double least =
          good.stream()
              .mapToDouble(
                  other ->
                      BarMatching.wasserstein(cell, other)
                          / ((cell.totalLength() + other.totalLength()) / 2))
              .min()
              .orElseThrow();
      assertThat(new ReferenceSet(good).nearest(cell).distance()).isEqualTo(least);
    }
  }
}
