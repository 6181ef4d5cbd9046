package org.recut.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PointIndexTest {
  @Test
  void theNearestIsThatOfASearchThroughAll() {
    Random random = new Random(1);
    List<Point> points =
        Stream.generate(
                () ->
                    new Point(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                        .times(8))
            .limit(600)
            .toList();
    PointIndex index = new PointIndex(300, 3);
    points.subList(0, 300).forEach(index::add);
    for (Point at : points.subList(300, 600)) {
      double least = points.stream().limit(300).mapToDouble(at::distance).min().orElseThrow();
      assertThat(index.distance(index.nearest(at), at)).isCloseTo(Math.min(3, least), within(1e-4));
    }
  }
}
