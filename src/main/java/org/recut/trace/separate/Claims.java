package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Point;

/**
 * G-Cut's Dijkstra step: each soma's likeliest way to each arm that it has a chance of winning. A
 * search takes likely joints only, and stops where it has fallen far behind the best soma's, so its
 * cost follows the arms that are really contested and not the size of the cluster.
 */
final class Claims {
  /** How much dearer than the best a way may be. */
  static final float MARGIN = 14;

  /** The weight of G-Cut's own cost beside that of the joints. */
  private static final double ORIENTATION = 1;

  /**
   * One soma's claim to one arm. Costs are negative logarithms of probabilities.
   *
   * @param cost of the joint into the arm, and of its orientation with all that hangs from it alone
   * @param refusal what it costs if the soma has the arm before this one, and not this one
   * @param parent the arm before it on the way from the soma, or NONE
   * @param lag the most by which that way has been dearer than the best soma's
   */
  record Claim(int soma, int arm, double cost, double refusal, int parent, float lag) {}

  private final Junctions junctions;
  private final Joints joints;
  private final GrowthOrientation orientation;

  /** By junction: whether any of its arms is in doubt. Beyond those, subtrees just hang. */
  private final boolean[] open;

  /** By arm: the cost of the cheapest way to it from any soma. */
  private final float[] best;

  private Claims(Joints joints, GrowthOrientation orientation, Job job) {
    this.joints = joints;
    this.orientation = orientation;
    junctions = joints.junctions;
    open = junctions.inDoubt(job);
    best = new float[junctions.armCount()];
    Arrays.fill(best, Float.POSITIVE_INFINITY);
  }

  /** The claims of every soma; a claim comes after the claim to its parent. */
  static List<Claim> of(Joints joints, GrowthOrientation orientation, Job job) {
    Claims claims = new Claims(joints, orientation, job);
    int somas = joints.junctions.graph.somas();
    claims.search(0, somas, true);
    List<Claim> all = new ArrayList<>();
    job.map(somas, soma -> claims.search(soma, soma + 1, false)).forEach(all::addAll);
    return all;
  }

  /** A way of walking an arm from one of its ends. */
  private record Step(int soma, int end, int parent, float logit, float lag) {
    /** Adds it to a list, in which the survey of a whole brain keeps millions. */
    void addTo(IntList steps) {
      steps.add(soma);
      steps.add(end);
      steps.add(parent);
      steps.add(Float.floatToRawIntBits(logit));
      steps.add(Float.floatToRawIntBits(lag));
    }

    static Step at(IntList steps, int index) {
      return new Step(
          steps.get(index),
          steps.get(index + 1),
          steps.get(index + 2),
          Float.intBitsToFloat(steps.get(index + 3)),
          Float.intBitsToFloat(steps.get(index + 4)));
    }
  }

  /** From a range of somas at once. The survey fills {@link #best}, which bounds later searches. */
  private List<Claim> search(int fromSoma, int toSoma, boolean survey) {
    IntList steps = new IntList();
    LongHeap heap = new LongHeap();
    for (int soma = fromSoma; soma < toSoma; soma++) {
      Ends ends = junctions.ends(soma);
      for (int i = 0; i < ends.size(); i++) {
        int end = ends.get(i);
        offer(new Step(soma, end, Graph.NONE, joints.logit(Graph.NONE, end), 0), 0, steps, heap);
      }
    }
    Set<Integer> claimed = new HashSet<>();
    IntPredicate taken = survey ? arm -> best[arm] < Float.POSITIVE_INFINITY : claimed::contains;
    List<Claim> inOrder = new ArrayList<>();
    while (!heap.isEmpty()) {
      float cost = heap.lowestFloatKey();
      Step step = Step.at(steps, heap.remove());
      int arm = step.end >> 1;
      float lag = Math.max(step.lag, cost - best[arm]);
      if (lag > MARGIN || taken.test(arm)) {
        continue;
      }
      int far = junctions.at(step.end ^ 1);
      if (survey) {
        best[arm] = cost;
      } else {
        claimed.add(arm);
        double turned = open[far] ? cost(step.soma, step.end) : folded(step.soma, step.end);
        double own = Joints.surprise(step.logit) + ORIENTATION * turned;
        inOrder.add(new Claim(step.soma, arm, own, Joints.surprise(-step.logit), step.parent, lag));
      }
      Ends ends = junctions.ends(far);
      for (int i = 0; i < ends.size() && open[far] && junctions.isJoint(far); i++) {
        int end = ends.get(i);
        if (!taken.test(end >> 1)) {
          float logit = joints.logit(step.end ^ 1, end);
          offer(new Step(step.soma, end, arm, logit, lag), cost, steps, heap);
        }
      }
    }
    return inOrder;
  }

  private void offer(Step step, float before, IntList steps, LongHeap heap) {
    if (Joints.isLikely(step.logit)) {
      double own = Joints.surprise(step.logit) + ORIENTATION * cost(step.soma, step.end);
      heap.add((float) (before + own), steps.size());
      step.addTo(steps);
    }
  }

  /** G-Cut's cost less its least, which all somas would pay: a long, straight axon never lags. */
  private double cost(int soma, int end) {
    Branch arm = junctions.arm(end);
    Point centre = junctions.graph.position(soma);
    double angle = arm.orientation(centre);
    return orientation.cost((end & 1) == 0 ? angle : Math.PI - angle, arm.length())
        - orientation.cost(0, arm.length());
  }

  /** The cost of an arm and of the whole subtree beyond it. */
  private double folded(int soma, int first) {
    double sum = 0;
    IntList waiting = new IntList();
    waiting.add(first);
    while (!waiting.isEmpty()) {
      int end = waiting.removeLast();
      sum += cost(soma, end);
      int far = junctions.at(end ^ 1);
      Ends ends = junctions.ends(far);
      for (int i = 0; i < ends.size() && !open[far] && junctions.isJoint(far); i++) {
        if (Joints.isLikely(joints.logit(end ^ 1, ends.get(i)))) {
          waiting.add(ends.get(i));
        }
      }
    }
    return sum;
  }
}
