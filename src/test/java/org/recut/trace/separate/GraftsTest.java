package org.recut.trace.separate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.phantom.Shapes;
import org.recut.trace.Traced;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/** A seeded neurite ends on the side of a fibre, and the judge would have neither. */
class GraftsTest {
  private static final Forest FIBRE = Shapes.tube(0.5, at(0.5, 12), at(63, 12));
  private static final Point CONTACT = at(32, 12);

  private static Point at(double x, double y) {
    return new Point(x, y, 20);
  }

  private static double cableOfTheSeed(Forest neurite) {
    Soma seed = new Soma(neurite.position(0), 0);
    Traced traced = Traced.of(Traced.scene().trees(neurite, FIBRE), seed);
    Job job = Job.serial();
    Joints joints = Joints.of(KnownSkeleton.junctions(traced.skeleton()), job);
    Wiring wiring =
        Assignment.likeliest(joints, GrowthOrientation.MOUSE, () -> (measures, reach) -> -9, job)
            .wiring;
    return new TreeAssembly(wiring, job).tree(0).toForest().cable();
  }

  @Test
  void aSeedThatWouldBeAStumpTakesWhatItTouches() {
    assertThat(cableOfTheSeed(Shapes.tube(0.5, at(32, 18), CONTACT))).isGreaterThan(30);
  }

  @Test
  void aSeedWithCableOfItsOwnDoesNot() {
    Forest neurite = Shapes.tube(0.5, at(8, 56), at(24, 52), at(32, 40), CONTACT);
    assertThat(cableOfTheSeed(neurite)).isLessThan(neurite.cable() + 5);
  }
}
