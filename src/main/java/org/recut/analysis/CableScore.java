package org.recut.analysis;

import java.util.List;
import org.recut.base.Job;
import org.recut.tree.Forest;

/**
 * How well the cable of a test reconstruction agrees with a reference in the same space.
 *
 * @param reference the reference's distances to the test; its stray cable was missed
 * @param test the test's distances to the reference; its stray cable was added
 */
public record CableScore(Deviation reference, Deviation test) {
  /** Scores one forest against another. Cable within the tolerance of the other's agrees. */
  public static CableScore of(Forest reference, Forest test, double tolerance) {
    return of(List.of(reference), List.of(test), tolerance, Job.serial());
  }

  /** Scores all the cable of one group against all of another, whichever cell it belongs to. */
  public static CableScore of(
      List<Forest> reference, List<Forest> test, double tolerance, Job job) {
    if (!(tolerance > 0)) {
      throw new IllegalArgumentException("tolerance " + tolerance);
    }
    return new CableScore(
        deviation(reference, test, tolerance, job), deviation(test, reference, tolerance, job));
  }

  private static Deviation deviation(
      List<Forest> from, List<Forest> to, double tolerance, Job job) {
    Forest.Builder all = new Forest.Builder();
    to.forEach(all::addAll);
    CableIndex index = new CableIndex(all.build());
    return Deviation.sum(job.map(from.size(), i -> Deviation.of(from.get(i), index, tolerance)));
  }

  /** The share of the test's cable that lies near the reference. */
  public double precision() {
    return test.perCable(test.near());
  }

  /** The share of the reference's cable that lies near the test. */
  public double recall() {
    return reference.perCable(reference.near());
  }

  public double f1() {
    double sum = precision() + recall();
    return sum == 0 ? 0 : 2 * precision() * recall() / sum;
  }

  /** BigNeuron's entire structure average: the mean of the two one-way mean distances. */
  public double esa() {
    return (reference.perCable(reference.distanceSum()) + test.perCable(test.distanceSum())) / 2;
  }

  /**
   * BigNeuron's different structure average: as {@link #esa}, over cable 2 or more away. A side
   * that has no such cable is left out of the mean.
   */
  public double dsa() {
    return List.of(reference, test).stream()
        .filter(side -> side.apart() > 0)
        .mapToDouble(side -> side.apartSum() / side.apart())
        .average()
        .orElse(0);
  }

  /** BigNeuron's percentage of different structure, from 0 to 1: cable 2 or more away. */
  public double pds() {
    return (reference.perCable(reference.apart()) + test.perCable(test.apart())) / 2;
  }
}
