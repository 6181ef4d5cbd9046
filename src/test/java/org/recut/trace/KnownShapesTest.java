package org.recut.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.trace.Traced.scene;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.segment.DensePass;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

class KnownShapesTest {
  private static final Point CENTRE = new Point(32, 32, 20);

  private static Point at(double x, double y, double z) {
    return new Point(x, y, z);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.5, 2.5})
  void aTubeHasItsAxisItsEndsItsRadiusAndNoSpur(double radius) {
    Forest truth = Shapes.tube(radius, at(8.1, 12.3, 14.2), at(55.2, 48.9, 24.6));
    List<Forest> trees = Traced.of(scene().trees(truth)).neurons();
    assertThat(trees).hasSize(1);
    Forest tube = trees.get(0);
    assertThat(tube.type(0)).isNotEqualTo(Forest.SOMA);
    assertThat(tube.childCounts()[0]).isOne();
    assertThat(tube.tips()).isOne();
    assertThat(tube.cable()).isCloseTo(truth.cable(), within(1 + 2 * radius));
    assertThat(CableScore.of(truth, tube, 1).esa()).isLessThan(Traced.VOXEL.x() / 2);
    double[] radii = IntStream.range(0, tube.size()).mapToDouble(tube::radius).sorted().toArray();
    assertThat(radii[radii.length / 2]).isCloseTo(radius, within(Traced.VOXEL.x() / 2));
  }

  @ParameterizedTest
  @EnumSource(Traversal.class)
  void aForkHasTwoTipsAndItsForkInPlace(Traversal traversal) {
    Forest truth = Shapes.fork(0.8, at(6, 32, 20), at(30, 32, 20), at(56, 12, 14), at(56, 52, 26));
    Volume image = Volume.of(Phantom.of(new Size(128, 128, 40), Traced.VOXEL).trees(truth).build());
    Foreground mask = DensePass.run(image, new ThresholdSegmenter(0), Job.serial());
    Traced traced = Traced.of(mask, image, traversal, Job.serial(), new Soma(truth.position(0), 0));
    Forest y = traced.neurons().get(0);
    int[] children = y.childCounts();
    assertThat(IntStream.range(0, y.size()).filter(node -> children[node] > 1))
        .singleElement()
        .satisfies(fork -> assertThat(y.position(fork).distance(at(30, 32, 20))).isLessThan(2.5));
    assertThat(y.tips()).isEqualTo(2);
    assertThat(traced.f1(truth)).isGreaterThan(0.98);
  }

  @Test
  void aRingIsOpenedOnceAndIsNoSoma() {
    Point[] points =
        IntStream.rangeClosed(0, 36)
            .mapToObj(
                i ->
                    CENTRE.plus(
                        at(Math.cos(i * Math.PI / 18), Math.sin(i * Math.PI / 18), 0).times(12)))
            .toArray(Point[]::new);
    Forest truth = Shapes.tube(0.7, points);
    Traced traced = Traced.of(scene().trees(truth));
    assertThat(traced.somas()).isEmpty();
    assertThat(traced.neurons()).hasSize(1);
    assertThat(traced.neurons().get(0).cable()).isCloseTo(truth.cable(), within(4.0));
    assertThat(traced.f1(truth)).isGreaterThan(0.98);
  }

  @ParameterizedTest
  @CsvSource({"4,false", "7,false", "12,false", "5,true", "8,true", "12,true"})
  void aSphereIsOneSomaNodeWithNoBranch(double radius, boolean hollow) {
    Traced traced = Traced.of(scene().hollowSomas(hollow).trees(Shapes.star(CENTRE, radius, 1)));
    assertThat(traced.neurons()).hasSize(1);
    Forest sphere = traced.neurons().get(0);
    assertThat(sphere.size()).isOne();
    assertThat(sphere.type(0)).isEqualTo(Forest.SOMA);
    assertThat(sphere.position(0).distance(CENTRE)).isLessThan(1);
    assertThat(sphere.radius(0)).isCloseTo(radius, within(1.25));
    assertThat(traced.result().review()).extracting(ReviewPlace::reason).contains("soma");
  }

  @ParameterizedTest
  @CsvSource({"2,32,20", "61.5,32,20", "32,2,20", "32,61.5,20", "32,32,2", "32,32,37"})
  void aCellCutByAFaceKeepsItsSomaAndItsNeurites(double x, double y, double z) {
    Point soma = at(x, y, z);
    Point inward = CENTRE.minus(soma).unit();
    Point aside = at(inward.z(), inward.x(), inward.y());
    Forest truth =
        Shapes.star(
            soma,
            6,
            0.7,
            soma.plus(inward.times(25)).plus(aside.times(12)),
            soma.plus(inward.times(25)).minus(aside.times(12)));
    for (boolean hollow : new boolean[] {false, true}) {
      Traced traced = Traced.of(scene().hollowSomas(hollow).trees(truth));
      assertThat(traced.somas()).as("hollow: %s", hollow).hasSize(1);
      assertThat(traced.somas().get(0).centre().distance(soma)).isLessThan(3);
      assertThat(traced.neurons().get(0).tips()).isEqualTo(2);
      assertThat(traced.f1(truth)).isGreaterThan(0.85);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSinglePlaneIsTraced(boolean hollow) {
    Forest truth = Shapes.star(at(32, 32, 0), 6, 0.7, at(5, 8, 0), at(60, 20, 0), at(30, 60, 0));
    Traced traced =
        Traced.of(
            Phantom.of(new Size(128, 128, 1), Traced.VOXEL)
                .blurUm(0.3, 0.3)
                .background(100)
                .noise(10)
                .hollowSomas(hollow)
                .trees(truth));
    assertThat(traced.somas()).hasSize(1);
    assertThat(traced.neurons().get(0).tips()).isEqualTo(3);
    assertThat(traced.f1(truth)).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void touchingSomasAreSplit(boolean hollow) {
    Forest left = Shapes.star(at(26.5, 32, 20), 6, 0.7, at(3, 20, 15), at(6, 55, 25));
    Forest right = Shapes.star(at(37.5, 32, 20), 6, 0.7, at(61, 20, 25), at(58, 55, 15));
    Traced traced = Traced.of(scene().hollowSomas(hollow).trees(left, right));
    assertThat(traced.neurons()).extracting(Forest::tips).containsExactly(2, 2);
    assertThat(Math.min(traced.f1(left), traced.f1(right))).isGreaterThan(0.95);
  }

  @Test
  void aSmallerSomaIsFoundWhereSomasAreMuchOfTheSignal() {
    Forest large = Shapes.star(at(18, 20, 20), 6, 1, at(50, 10, 18), at(14, 48, 22));
    Forest small = Shapes.star(at(46, 42, 20), 4.5, 1, at(26, 56, 16), at(60, 24, 24));
    assertThat(Traced.of(scene().trees(large, small)).neurons())
        .extracting(Forest::tips)
        .containsExactly(2, 2);
  }

  @Test
  void aThresholdWithinTheNoiseStillGivesTheCell() {
    Forest truth = Shapes.star(CENTRE, 6, 1, at(5, 8, 12), at(60, 20, 28));
    Traced traced =
        Traced.of(Volume.of(scene().trees(truth).build()), new ThresholdSegmenter(112), 2);
    assertThat(traced.neurons()).hasSize(1);
    assertThat(traced.f1(truth)).isGreaterThan(0.9);
  }

  @Test
  void noiseAloneGivesNothing() {
    assertThat(Traced.of(scene().haze(80, 30).debris(6)).neurons()).isEmpty();
  }

  @Test
  void aChainOfAMillionVoxelsNeedsNoRecursion() {
    int length = 1_000_000;
    Leaves leaves = new Leaves();
    float[] ones = new float[512];
    Arrays.fill(ones, 1);
    for (int x = 0; x < length; x += 8) {
      leaves.add(x, 0, 0, new long[] {0, 0xFF00, 0, 0, 0, 0, 0, 0}, ones);
    }
    Size size = new Size(length, 3, 3);
    Foreground chain =
        new Foreground(
            FloatGrid.of(List.of(leaves)), Foreground.Values.INTENSITY, size, VoxelSize.UNIT);
    Volume dark = Volume.of(Phantom.of(size, VoxelSize.UNIT).build());
    Traced traced =
        Traced.of(chain, dark, Traversal.FAST_MARCHING, Job.serial(), new Soma(at(0, 1, 1), 0));
    assertThat(traced.skeleton().size()).isCloseTo(length, within(5));
    assertThat(traced.neurons().get(0).tips()).isOne();
    assertThat(traced.neurons().get(0).cable()).isCloseTo(length, within(5.0));
  }
}
