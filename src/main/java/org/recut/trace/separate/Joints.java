package org.recut.trace.separate;

import org.recut.base.Job;
import org.recut.learn.Judge;
import org.recut.trace.separate.Junctions.Ends;

/**
 * The odds of every joint: that a neurite which arrives at a junction by one arm goes on into
 * another, and that an arm which touches a soma grows from it. A branch that ends on a dendrite is
 * likely to be entered from it; a fibre that runs on through the contact is not.
 */
public final class Joints {
  /** No joint is taken to be surer than this logit, either way. */
  private static final float SUREST = 7;

  /** Joints above this logit are right some nine times in ten. */
  private static final float SURE = 2f;

  final Junctions junctions;

  /**
   * For each end a row: the logit of going on into each end of its junction. At a soma the row is
   * its stem's logit alone.
   */
  private final float[] logits;

  /** By end, where its row starts. */
  private final int[] rows;

  /** By end at a soma: the other end there that lies most in line with it, or NONE. */
  final int[] opposites;

  private Joints(Junctions junctions) {
    this.junctions = junctions;
    opposites = Course.noPartners(junctions);
    rows = new int[opposites.length];
    int size = 0;
    for (int junction = 0; junction < junctions.count(); junction++) {
      Ends ends = junctions.ends(junction);
      for (int i = 0; i < ends.size(); i++) {
        rows[ends.get(i)] = size;
        size = Math.addExact(size, junctions.isJoint(junction) ? ends.size() : 1);
      }
    }
    logits = new float[size];
  }

  /** Asks the judges about every joint. */
  public static Joints of(Junctions junctions, Job job) {
    Judge joint = Judge.named("joint", Meeting.JOINT_MEASURES);
    Judge stem = Judge.named("stem", Meeting.STEM_MEASURES);
    int[] partners = partners(junctions, job);
    Joints joints = new Joints(junctions);
    job.forEach(
        junctions.graph.somas(),
        16,
        stem::scorer,
        (scorer, soma) -> joints.judgeStems(soma, partners, scorer));
    job.forEach(
        junctions.count(),
        64,
        joint::scorer,
        (scorer, junction) -> joints.judge(junction, partners, scorer));
    return joints;
  }

  /** By end, the end that seems to continue it, or NONE. The second look sees past short arms. */
  static int[] partners(Junctions junctions, Job job) {
    return partners(junctions, partners(junctions, Course.noPartners(junctions), job), job);
  }

  private static int[] partners(Junctions junctions, int[] earlier, Job job) {
    int[] partners = Course.noPartners(junctions);
    job.forEach(
        junctions.count(),
        64,
        () -> partners,
        (into, junction) -> {
          if (junctions.isJoint(junction)) {
            new Meeting(junctions, earlier, junction).pairOff(into);
          }
        });
    return partners;
  }

  private void judgeStems(int soma, int[] partners, Judge.Scorer scorer) {
    Meeting meeting = new Meeting(junctions, partners, soma);
    Ends ends = junctions.ends(soma);
    for (int i = 0; i < ends.size(); i++) {
      logits[rows[ends.get(i)]] = bounded(scorer.logit(meeting.stem(i)));
      opposites[ends.get(i)] = meeting.opposite(i);
    }
    // A seed with one arm is the root of an arbor, whatever that arm looks like.
    if (ends.size() == 1 && StrandedSeeds.isCertain(junctions.graph, soma)) {
      logits[rows[ends.get(0)]] = SUREST;
    }
  }

  private void judge(int junction, int[] partners, Judge.Scorer scorer) {
    if (!junctions.isJoint(junction)) {
      return;
    }
    Meeting meeting = new Meeting(junctions, partners, junction);
    Ends ends = junctions.ends(junction);
    for (int from = 0; from < ends.size(); from++) {
      for (int to = 0; to < ends.size(); to++) {
        logits[rows[ends.get(from)] + to] =
            from == to ? -SUREST : bounded(scorer.logit(meeting.joint(from, to)));
      }
    }
  }

  private static float bounded(float logit) {
    return Math.max(-SUREST, Math.min(SUREST, logit));
  }

  /**
   * The natural logarithm of the odds that an arm is entered by an end.
   *
   * @param arriving the end of the same junction that the neurite comes by; NONE from a soma
   */
  public float logit(int arriving, int leaving) {
    if (arriving < 0) {
      return logits[rows[leaving]];
    }
    return arriving == leaving
        ? -SUREST
        : logits[rows[arriving] + junctions.ends(junctions.at(leaving)).indexOf(leaving)];
  }

  /** The negative logarithm of the probability that has this logit. */
  static double surprise(double logit) {
    return StrictMath.log1p(StrictMath.exp(-logit));
  }

  static boolean isLikely(double logit) {
    return logit > 0;
  }

  /** Whether a joint is taken on its own merit. The others wait for {@link Grafts}. */
  static boolean isSure(double logit) {
    return logit > SURE;
  }
}
