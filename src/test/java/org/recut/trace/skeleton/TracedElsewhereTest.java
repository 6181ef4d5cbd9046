package org.recut.trace.skeleton;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;

class TracedElsewhereTest {
  /** Nodes at x = 0, 1, ..., whose radius is one more than that. */
  private static Forest line(int nodes) {
    Forest.Builder line = new Forest.Builder();
    for (int x = 0; x < nodes; x++) {
      line.add(Forest.DENDRITE, new Point(x, 0, 0), x + 1, x - 1);
    }
    return line.build();
  }

  @Test
  void aSomaTakesTheNodesWithinItOrTheNearestFreeOneHoweverFar() {
    List<Soma> somas =
        List.of(
            new Soma(new Point(50, 0, 0), 3.5),
            new Soma(new Point(20.2, 5000, 0), 0),
            new Soma(new Point(50.4, 30, 0), 0));
    Graph graph = Graph.of(Skeleton.of(line(100), somas));
    assertThat(graph.size()).isEqualTo(100 + 3 - 7 - 2);
    assertThat(graph.radius(1)).isEqualTo(21);
    assertThat(graph.radius(2)).isEqualTo(55);
  }

  @Test
  void aSomaForWhichNoNodeIsLeftStandsAlone() {
    List<Soma> somas = List.of(new Soma(Point.ORIGIN, 9), new Soma(new Point(0, 900, 0), 0));
    Skeleton skeleton = Skeleton.of(line(3), somas);
    assertThat(skeleton.size()).isEqualTo(2);
    assertThat(skeleton.edges().size()).isZero();
  }
}
