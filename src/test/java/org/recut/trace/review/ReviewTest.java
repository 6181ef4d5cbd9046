package org.recut.trace.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.learn.Odds;
import org.recut.trace.Separate;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Separation;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

class ReviewTest {
  /** A soma with six straight neurites that leave the image, swollen half way to this radius. */
  private static Graph star(double swellingUm) {
    Graph graph = new Graph(1, Point.ORIGIN, 0.5, true);
    graph.add(Point.ORIGIN, 5, 100, Forest.SOMA);
    for (int ray = 0; ray < 6; ray++) {
      Point heading = new Point(Math.cos(ray), Math.sin(ray), 0.1 * ray).unit();
      for (int um = 6, last = 0; um <= 60; um++) {
        int marks = Forest.DENDRITE | (um == 60 ? Skeleton.AT_BORDER : 0);
        int node = graph.add(heading.times(um), um == 30 ? swellingUm : 0.6, 100, marks);
        graph.join(last, node);
        last = node;
      }
    }
    return graph;
  }

  private static Separation separate(Graph graph) {
    return Separate.run(
        graph.toSkeleton(), Separate.Method.GCUT, GrowthOrientation.MOUSE, Job.serial());
  }

  @Test
  void allTheTipsOfANeuronAtTheBorderAreOnePlace() {
    assertThat(separate(star(0.6)).review())
        .filteredOn(place -> place.reason().equals("border"))
        .singleElement()
        .satisfies(place -> assertThat(place.detail()).contains("6 neurites"));
  }

  /** Only the stage that knows the least radius of a soma can say what was nearly one. */
  @Test
  void noFixedRadiusMakesASwellingNearlyASoma() {
    assertThat(separate(star(2.8)).review()).extracting(ReviewPlace::reason).doesNotContain("soma");
  }

  @Test
  void aDoubtfulSomaComesFirstAndLowersTheConfidence() {
    Graph graph = star(0.6);
    double sure = separate(graph).doubts().confidences().get(0);
    graph.setOdds(0, Odds.ofProbability(0.6));
    Separation doubted = separate(graph);
    assertThat(sure).isGreaterThan(0.85);
    assertThat(doubted.doubts().confidences().get(0)).isCloseTo(0.6 * sure, within(0.03));
    assertThat(doubted.review().get(0).reason()).isEqualTo("soma");
  }

  @Test
  void anArborThatTouchesNothingCountsAsCutOff() {
    Graph graph = star(0.6);
    for (int um = 0; um <= 80; um++) {
      int node = graph.add(new Point(um, 100, 0), 0.6, 100, Forest.DENDRITE);
      graph.join(um == 0 ? node : node - 1, node);
    }
    Separation result = separate(graph);
    assertThat(result.doubts().cutOffUm()).isCloseTo(80, within(2.0));
    assertThat(result.doubts().passingUm()).isZero();
    assertThat(result.review()).extracting(ReviewPlace::reason).contains("unassigned");
  }

  @Test
  void aNeuriteThatStopsJustShortOfItsSomaIsNotCutOff() {
    Graph graph = star(0.6);
    for (int um = 9; um <= 70; um++) {
      int node = graph.add(new Point(0.1 * um, 0, -um), 0.6, 100, Forest.DENDRITE);
      graph.join(um == 9 ? node : node - 1, node);
    }
    Separation result = separate(graph);
    assertThat(result.neurons().get(0).tips()).isEqualTo(7);
    assertThat(result.unassigned().size()).isZero();
  }

  @Test
  void theLatticeFindsTheSomasThatTryingAllPairsDoes() {
    Random random = new Random(1);
    Graph graph = new Graph(400, Point.ORIGIN, 0.5, true);
    for (int soma = 0; soma < graph.somas(); soma++) {
      Point at = new Point(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      graph.add(at.times(60), 2 + 8 * random.nextDouble(), 1, Forest.SOMA);
    }
    boolean[] expected = new boolean[graph.somas()];
    for (int soma : IntStream.range(0, expected.length).toArray()) {
      expected[soma] =
          IntStream.range(0, soma)
              .anyMatch(
                  i -> graph.distance(soma, i) < 1.5 * (graph.radius(soma) + graph.radius(i)));
    }
    assertThat(TouchingSomas.of(graph)).contains(true, false).isEqualTo(expected);
  }
}
