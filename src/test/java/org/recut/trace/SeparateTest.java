package org.recut.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.trace.Traced.scene;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Survey;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Separation;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;

class SeparateTest {
  private static final Size SIZE = scene().build().size();

  private static Point at(double x, double y) {
    return new Point(x, y, 20);
  }

  private static Separation separate(Skeleton skeleton, Separate.Method method) {
    return Separate.run(skeleton, method, GrowthOrientation.MOUSE, Job.serial());
  }

  /** The crossing is far nearer to the second soma, which would take all that lies beyond it. */
  @ParameterizedTest
  @ValueSource(doubles = {90, 60, 35})
  void neuritesThatCrossStayWithTheirOwnCells(double degrees) {
    Point along =
        new Point(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)), 0);
    Point crossing = at(42, 30);
    Forest first = Shapes.star(at(6, 30), 4.5, 0.6, at(62, 30));
    Forest second =
        Shapes.star(crossing.minus(along.times(18)), 4.5, 0.6, crossing.plus(along.times(22)));
    Traced traced = Traced.of(scene().trees(first, second));
    assertThat(traced.neurons()).extracting(Forest::tips).containsExactly(1, 1);
    assertThat(Math.min(traced.f1(first), traced.f1(second))).isGreaterThan(0.95);
    assertThat(separate(traced.skeleton(), Separate.Method.NEAREST).neurons())
        .extracting(Forest::tips)
        .contains(2);
  }

  @Test
  void aNeuriteThatCrossesItselfIsFollowedRoundItsLoop() {
    Forest truth =
        Shapes.tube(
            0.6,
            at(4, 30),
            at(44, 30),
            at(52, 34),
            at(54, 42),
            at(48, 50),
            at(38, 50),
            at(32, 42),
            at(30, 30),
            at(28, 6));
    Forest traced = Traced.of(scene().trees(truth), new Soma(at(4, 30), 0)).neurons().get(0);
    assertThat(traced.tips()).isOne();
    assertThat(traced.position(traced.size() - 1).distance(at(28, 6))).isLessThan(1.5);
    assertThat(traced.cable()).isCloseTo(truth.cable(), within(3.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {90, 60, 40})
  void aFibreThatRunsOnThroughAContactStaysWholeAndApart(double degrees) {
    Forest cell = Shapes.star(at(7, 30), 4.5, 0.7, at(60, 30));
    Forest fibre = through(at(38, 30), degrees);
    Traced traced = Traced.of(scene().trees(cell, fibre));
    assertThat(traced.neurons()).extracting(Forest::tips).containsExactly(1);
    assertThat(traced.f1(cell)).isGreaterThan(0.95);
    Forest left = traced.result().unassigned();
    assertThat(left.roots()).isOne();
    assertThat(CableScore.of(fibre, left, 1.5).f1()).isGreaterThan(0.95);
    Separation.Doubts doubts = traced.result().doubts();
    assertThat(doubts.fibres()).isOne();
    assertThat(doubts.passingUm()).isGreaterThan(2 * doubts.cutOffUm());
    assertThat(separate(traced.skeleton(), Separate.Method.NEAREST).neurons())
        .extracting(Forest::tips)
        .containsExactly(3);
  }

  /** A straight fibre from face to face. */
  private static Forest through(Point place, double degrees) {
    Point along =
        new Point(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)), 0);
    Point[] ends = new Point[2];
    for (int side = 0; side < 2; side++) {
      Point at = place;
      while (Math.min(at.x(), at.y()) > 0.5 && Math.max(at.x(), at.y()) < 63) {
        at = at.plus(along.times(side - 0.5));
      }
      ends[side] = at;
    }
    return Shapes.tube(0.45, ends);
  }

  @ParameterizedTest
  @ValueSource(doubles = {34, 44, 56})
  void aBranchThatEndsOnADendriteJoinsIt(double tipX) {
    Forest.Builder cell = new Forest.Builder().addAll(Shapes.star(at(7, 30), 4.5, 0.7, at(34, 30)));
    cell.add(Forest.DENDRITE, at(60, 30), 0.7, 1);
    cell.add(Forest.DENDRITE, at(tipX, 56), 0.5, 1);
    Traced traced = Traced.of(scene().trees(cell.build()));
    assertThat(traced.neurons()).extracting(Forest::tips).containsExactly(2);
    assertThat(traced.f1(cell.build())).isGreaterThan(0.95);
    assertThat(traced.result().doubts().confidences().get(0)).isGreaterThan(0.8);
  }

  @Test
  void axonsWithNoSomaComeApartAtTheirCrossings() {
    Forest[] axons = {through(at(20, 20), 10), through(at(20, 30), 80), through(at(40, 32), 125)};
    List<Forest> trees = Traced.of(scene().trees(axons)).neurons();
    assertThat(trees).extracting(Forest::tips).containsExactly(1, 1, 1);
    for (Forest axon : axons) {
      assertThat(trees).anyMatch(tree -> CableScore.of(axon, tree, 1.5).f1() > 0.95);
    }
  }

  @Test
  void anArborWithNoSomaStaysOneTree() {
    Growth arbor = new Growth(0, 1, 70, 14, 0.8, 0.5, 0.15, 0.05);
    Phantom.Builder scene = scene().seed(3).cells(1, arbor);
    Forest truth = scene.build().trees().get(0);
    assertThat(truth.tips()).isGreaterThan(3);
    assertThat(Traced.of(scene).neurons())
        .singleElement()
        .satisfies(tree -> assertThat(CableScore.of(truth, tree, 1.5).f1()).isGreaterThan(0.93));
  }

  @Test
  void aDimCellKeepsItsBranchesBesideABrightOne() {
    Forest bright = Shapes.star(at(7, 30), 4.5, 0.7, at(60, 30), at(10, 60));
    Forest.Builder builder =
        new Forest.Builder().addAll(Shapes.star(at(36, 7), 4.5, 0.6, at(38, 42)));
    builder.add(Forest.DENDRITE, at(28, 58), 0.6, 1);
    builder.add(Forest.DENDRITE, at(54, 56), 0.6, 1);
    Forest dim = builder.build();
    Block both = Volume.of(scene().brightness(900).trees(bright).build()).read(SIZE.box());
    Block faint = Volume.of(scene().brightness(150).trees(dim).build()).read(SIZE.box());
    for (int i = 0; i < SIZE.voxels(); i++) {
      both.set(i, both.get(i) + faint.get(i));
    }
    Volume image = Volume.of(new BlockSource("two cells", both, Optional.of(Traced.VOXEL)));
    Traced traced =
        Traced.of(
            image,
            new AutoSegmenter(Survey.NONE),
            2,
            new Soma(at(7, 30), 0),
            new Soma(at(36, 7), 0));
    assertThat(traced.f1(bright)).isGreaterThan(0.95);
    assertThat(traced.f1(dim)).isGreaterThan(0.93);
  }

  /** Rows and columns of neurites, each with its soma at one end, that meet in every crossing. */
  @Test
  void aMeshOfTwoHundredCellsComesApart() {
    Graph mesh = new Graph(200, Point.ORIGIN, 0.5, false);
    for (int soma = 0; soma < 200; soma++) {
      mesh.add(soma < 100 ? at(-20, 20 * soma) : at(20 * (soma - 100), -20), 5, 1, Forest.SOMA);
    }
    for (int row = 0; row < 100; row++) {
      for (int column = 0; column < 100; column++) {
        int node = mesh.add(at(20 * column, 20 * row), 0.5, 1, Forest.DENDRITE);
        int left = mesh.add(at(20 * column - 10, 20 * row), 0.5, 1, Forest.DENDRITE);
        int up = mesh.add(at(20 * column, 20 * row - 10), 0.5, 1, Forest.DENDRITE);
        mesh.join(node, left);
        mesh.join(node, up);
        mesh.join(left, column == 0 ? row : node - 3);
        mesh.join(up, row == 0 ? 100 + column : node - 300);
      }
    }
    List<Forest> neurons = separate(mesh.toSkeleton(), Separate.Method.GCUT).neurons();
    assertThat(neurons.stream().mapToInt(Forest::size).sum()).isEqualTo(mesh.size());
    assertThat(neurons.stream().filter(neuron -> neuron.tips() == 1 && neuron.cable() > 1900))
        .hasSizeGreaterThan(190);
  }

  @Test
  void treesFromAnotherProgramAreSplitAndNoCableIsLost() {
    Forest.Builder joined = new Forest.Builder();
    int last = Forest.NONE;
    // From one soma straight on for 80 um, then round a corner and into another soma.
    for (int i = 0; i <= 55; i++) {
      last = joined.add(2, at(2 * Math.min(i, 40), 2 * Math.max(0, i - 40)), 0.5, last);
    }
    Forest apart = Shapes.tube(0.5, at(0, 50), at(30, 50));
    List<Soma> somas = List.of(new Soma(at(0, 0), 0), new Soma(at(80, 30), 0));
    Separation result =
        separate(Skeleton.of(joined.addAll(apart).build(), somas), Separate.Method.GCUT);
    assertThat(result.neurons().get(0).cable()).isCloseTo(80, within(2.1));
    assertThat(result.neurons().get(1).cable()).isCloseTo(30, within(2.1));
    assertThat(result.neurons().get(0).type(1)).isEqualTo(2);
    assertThat(CableScore.of(apart, result.unassigned(), 0.01).f1()).isOne();
  }

  @Test
  void aFittedDistributionCountsBranchesByTheirAngle() {
    // One branch runs straight out, and the other two along the chord of a circle round the soma.
    Forest coarse = Shapes.fork(1, at(0, 0), at(50, 0), at(50, 8), at(50, -8));
    double[] table = GrowthOrientation.fit(List.of(coarse)).table();
    assertThat(table[0]).isOne();
    assertThat(table[1]).isEqualTo(2 / 3.0).isEqualTo(table[8]);
    assertThat(table[9]).isZero();
    assertThat(GrowthOrientation.MOUSE.tail(Math.toRadians(45)))
        .isCloseTo((0.5969 + 0.4608) / 2, within(1e-9));
  }
}
