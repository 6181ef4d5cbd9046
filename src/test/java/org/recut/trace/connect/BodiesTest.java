package org.recut.trace.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.base.Job;
import org.recut.grid.Components;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.trace.Traversal;
import org.recut.trace.compact.Compact;
import org.recut.trace.compact.LostSeeds;
import org.recut.trace.compact.Stitch;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaShape;
import org.recut.trace.somas.Somas;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Which voxels a soma or a seed takes, in foregrounds that are drawn exactly. */
class BodiesTest {
  private static final Size SIZE = new Size(120, 120, 1);
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);
  private static final Point CENTRE = new Point(30, 30, 0);
  private static final Soma SEED = new Soma(CENTRE, 0);
  private static final Somas SEEN =
      new Somas(List.of(new SomaCandidate(SomaShape.ball(CENTRE, 6), 0.8)), 1.5);

  /** The foreground is where a test holds of the step from the centre, in micrometres. */
  private static Signal signal(Predicate<Point> drawn) {
    Leaves leaves = new Leaves();
    for (int y = 0; y < SIZE.y(); y++) {
      for (int x = 0; x < SIZE.x(); x++) {
        if (drawn.test(new Point(x * VOXEL.x(), y * VOXEL.y(), 0).minus(CENTRE))) {
          leaves.add(x, y, 0, 1);
        }
      }
    }
    Foreground foreground =
        new Foreground(FloatGrid.of(List.of(leaves)), Foreground.Values.INTENSITY, SIZE, VOXEL);
    return Signal.of(foreground, Job.serial());
  }

  private static Connected connect(Predicate<Point> drawn, Soma soma, Somas found) {
    return new Connected(signal(drawn), List.of(), List.of(soma), found, Job.serial());
  }

  private static boolean onRim(Point at) {
    return at.length() > 5 && at.length() < 6.5;
  }

  private static double areaUm2(Connected connected) {
    return connected.bodies().get(0).voxels().length * VOXEL.x() * VOXEL.y();
  }

  @Test
  void aRimIsFilledAndTakenWhole() {
    Connected connected = connect(BodiesTest::onRim, SEEN.chosen().get(0), SEEN);
    assertThat(connected.bodies().get(0).voxels()).hasSize(connected.signal().grid().voxelCount());
    assertThat(areaUm2(connected)).isBetween(125.0, 140.0);
    assertThat(connected.bodies().get(0).probability()).isEqualTo(0.8);
  }

  @Test
  void aSeedOffTheCentreTakesTheBodyThatItLiesInAndIsCertain() {
    Connected connected = connect(BodiesTest::onRim, new Soma(new Point(34, 31, 0), 0), SEEN);
    assertThat(areaUm2(connected)).isBetween(125.0, 140.0);
    assertThat(connected.bodies().get(0).radiusUm()).isEqualTo(6);
    assertThat(connected.bodies().get(0).probability()).isEqualTo(1);
  }

  @Test
  void aSeedInsideAWideRimGetsABodyThoughNoneWasFound() {
    Connected connected = connect(at -> at.length() > 11 && at.length() < 12, SEED, Somas.none());
    assertThat(connected.bodies().get(0).voxels()).hasSize(connected.signal().grid().voxelCount());
    assertThat(areaUm2(connected)).isGreaterThan(400);
  }

  @Test
  void theSmallestRadiusDecidesWhetherASeedHasABody() {
    Predicate<Point> swelling = at -> at.length() < 2.2 || Math.abs(at.y()) < 0.6;
    assertThat(areaUm2(connect(swelling, SEED, new Somas(List.of(), 1.5)))).isGreaterThan(12);
    assertThat(connect(swelling, SEED, new Somas(List.of(), 3)).bodies().get(0).voxels())
        .hasSize(1);
    Predicate<Point> wide = at -> at.length() < 4;
    assertThat(connect(wide, SEED, new Somas(List.of(), 5)).bodies().get(0).voxels()).hasSize(1);
  }

  @Test
  void aSeedOnTheEndOfAThickTrunkHasNoBody() {
    Connected connected = connect(at -> at.x() > -2 && Math.abs(at.y()) < 2.2, SEED, Somas.none());
    assertThat(connected.bodies().get(0).voxels()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "25,5,micrometres were read as voxels",
    "10,50,x and y are swapped",
    "50,49.5,y counts from the bottom",
    "8,30,--channel"
  })
  void theWarningForALostSeedNamesItsLikelyCause(double x, double y, String cause) {
    Signal signal =
        signal(
            at ->
                Math.abs(at.plus(CENTRE).x() - 50) < 5 && Math.abs(at.plus(CENTRE).y() - 10) < 1.5);
    List<Soma> seeds = List.of(new Soma(new Point(x, y, 0), 0));
    Job job = Job.serial();
    Connected connected =
        Connect.run(
            new Connected(signal, List.of(), seeds, Somas.none(), job),
            Traversal.FAST_MARCHING,
            job);
    assertThat(connected.bodies()).isEmpty();
    Stitch.Stitched traced =
        new Stitch.Stitched(Compact.run(connected, Radii.run(connected, job), job), List.of(0));
    Frame frame = signal.frame();
    assertThat(
            LostSeeds.warning(
                seeds, traced, Somas.none(), frame.voxelSize(), frame.image().height()))
        .contains("Seed 1", cause);
  }

  @Test
  void aNeuriteThatStopsShortIsJoinedAndAPassingFibreIsNot() {
    Connected connected =
        connect(
            at -> onRim(at) || at.x() > 9 && Math.abs(at.y()) < 0.6 || Math.abs(at.x() + 9) < 0.6,
            SEED,
            SEEN);
    assertThat(Components.of(connected.signal().grid(), Job.serial()).count()).isEqualTo(2);
    assertThat(
            connected.isBridged(connected.signal().frame().fromImage(new Voxel(76, 59, 0)))
                || connected.isBridged(connected.signal().frame().fromImage(new Voxel(76, 60, 0))))
        .isTrue();
  }
}
