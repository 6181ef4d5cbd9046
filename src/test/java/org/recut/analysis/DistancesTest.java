package org.recut.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.analysis.RandomTrees.bars;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.base.Job;
import org.recut.base.Monitor;

class DistancesTest {
  /** Whole numbers make many ties; births may lie below deaths, as radial ones do. */
  private static Barcode random(Random random, int mostBars, boolean whole) {
    return bars(
        random
            .doubles(2L * random.nextInt(mostBars + 1), 0, 10)
            .map(value -> whole ? Math.floor(value) : value)
            .toArray());
  }

  private static double bruteForce(List<Bar> a, List<Bar> b, DoubleBinaryOperator combine) {
    if (a.isEmpty()) {
      return b.stream().mapToDouble(bar -> bar.length() / 2).reduce(0, combine);
    }
    Bar bar = a.get(0);
    List<Bar> rest = a.subList(1, a.size());
    double best = combine.applyAsDouble(bar.length() / 2, bruteForce(rest, b, combine));
    for (int i = 0; i < b.size(); i++) {
      List<Bar> others = new ArrayList<>(b);
      Bar other = others.remove(i);
      double cost =
          Math.max(Math.abs(bar.birth() - other.birth()), Math.abs(bar.death() - other.death()));
      best = Math.min(best, combine.applyAsDouble(cost, bruteForce(rest, others, combine)));
    }
    return best;
  }

  @Test
  void matchingEqualsBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1500; trial++) {
      Barcode a = random(random, 6, trial % 2 == 0);
      Barcode b = random(random, 6, trial % 2 == 0);
      double sum = bruteForce(a.bars(), b.bars(), Double::sum);
      assertThat(BarMatching.wasserstein(a, b)).isCloseTo(sum, within(1e-9));
      assertThat(BarMatching.wassersteinFloor(a, b)).isLessThanOrEqualTo(sum + 1e-9);
      assertThat(BarMatching.bottleneck(a, b)).isEqualTo(bruteForce(a.bars(), b.bars(), Math::max));
    }
  }

  @Test
  void matchingIsSymmetricOnLargerDiagrams() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      Barcode a = bars(random.doubles(200, 0, 10).toArray());
      Barcode b = bars(random.doubles(200, 0, 12).toArray());
      assertThat(BarMatching.bottleneck(a, b)).isEqualTo(BarMatching.bottleneck(b, a));
      assertThat(BarMatching.wasserstein(a, b))
          .isCloseTo(BarMatching.wasserstein(b, a), within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(Metric.class)
  void everyDistanceIsAMetric(Metric metric) {
    Random random = new Random(3);
    List<Barcode> cells =
        new ArrayList<>(Stream.generate(() -> random(random, 40, false)).limit(18).toList());
    cells.add(bars());
    cells.add(cells.get(0));
    double[][] matrix;
    try (Job job = new Job(2, Monitor.SILENT)) {
      matrix = metric.matrix(cells, job);
    }
    for (int a = 0; a < cells.size(); a++) {
      for (int b = 0; b < cells.size(); b++) {
        assertThat(matrix[a][b]).isEqualTo(matrix[b][a]);
        assertThat(matrix[a][b] > 1e-9).isEqualTo(!cells.get(a).equals(cells.get(b)));
        for (int via = 0; via < cells.size(); via++) {
          assertThat(matrix[a][b]).isLessThanOrEqualTo(matrix[a][via] + matrix[via][b] + 1e-9);
        }
      }
    }
  }

  @Test
  void anImageEqualsTheSumOfItsGaussians() {
    Random random = new Random(4);
    for (int trial = 0; trial < 10; trial++) {
      Barcode barcode = bars(random.doubles(6 + 4 * trial, 0, 10).toArray());
      PlaneLimits limits = new PlaneLimits(2 - trial, 9 + 3 * trial, 1, 8 + trial);
      double[] expected = directSum(barcode.bars(), limits);
      double greatest = Arrays.stream(expected).max().orElseThrow();
      PersistenceImage image = PersistenceImage.of(barcode, limits);
      double worst = 0;
      for (int i = 0; i < expected.length; i++) {
        worst = Math.max(worst, Math.abs(image.at(i / 100, i % 100) - expected[i] / greatest));
      }
      assertThat(worst).isLessThan(1e-9);
    }
  }

  private static double[] directSum(List<Bar> bars, PlaneLimits limits) {
    double scale = Math.pow(bars.size(), -1.0 / 3) / (bars.size() - 1) / bars.size() / 2;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (Bar a : bars) {
      for (Bar b : bars) {
        xx += scale * (a.birth() - b.birth()) * (a.birth() - b.birth());
        xy += scale * (a.birth() - b.birth()) * (a.death() - b.death());
        yy += scale * (a.death() - b.death()) * (a.death() - b.death());
      }
    }
    double[] sum = new double[100 * 100];
    for (int i = 0; i < sum.length; i++) {
      for (Bar bar : bars) {
        double x = limits.birthLow() + limits.birthSpan() * (i / 100) / 99 - bar.birth();
        double y = limits.deathLow() + limits.deathSpan() * (i % 100) / 99 - bar.death();
        sum[i] += Math.exp(-(yy * x * x - 2 * xy * x * y + xx * y * y) / (xx * yy - xy * xy) / 2);
      }
    }
    return sum;
  }

  @Test
  void degenerateBarcodesGiveImages() {
    Barcode giant = bars(1e6, 0, 9e5, 8e5, 10, 5);
    for (Barcode barcode :
        List.of(
            bars(),
            bars(0, 0),
            bars(5, 0),
            bars(5, 0, 3, 1),
            bars(5, 2, 5, 2, 5, 2),
            bars(1, 0, 2, 0, 3, 0),
            bars(4, 1, 4, 2, 4, 3),
            bars(0.3, 0.1, 0.6, 0.2, 0.9, 0.3, 1.2, 0.4),
            bars(5000, 4000, 5001, 4002, 5003, 4001))) {
      for (List<Barcode> joint : List.of(List.of(barcode), List.of(barcode, giant))) {
        PersistenceImage image = PersistenceImage.of(barcode, PlaneLimits.of(joint));
        double greatest = 0;
        for (int i = 0; i < 100 * 100; i++) {
          greatest = Math.max(greatest, image.at(i / 100, i % 100));
        }
        assertThat(greatest).as("%s", joint).isEqualTo(Math.min(1, barcode.size()));
      }
    }
  }

  @Test
  void aPopulationsImageIsTheMeanOfItsCells() {
    List<Barcode> cells = List.of(bars(9, 0, 5, 3, 4, 1), bars(7, 0));
    PlaneLimits limits = PlaneLimits.of(cells);
    List<PersistenceImage> images = PersistenceImage.of(cells, limits, Job.serial());
    PersistenceImage mean = PersistenceImage.mean(images, limits);
    assertThat(limits).isEqualTo(new PlaneLimits(4, 9, 0, 3));
    assertThat(mean.minus(images.get(0)).at(60, 0))
        .isCloseTo((images.get(1).at(60, 0) - images.get(0).at(60, 0)) / 2, within(1e-12));
    assertThat(mean.distance(images.get(0)))
        .isCloseTo(images.get(0).distance(images.get(1)) / 2, within(1e-9));
  }
}
