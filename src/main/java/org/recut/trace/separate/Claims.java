package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Point;

/**
 * G-Cut's Dijkstra step: each soma's cheapest way to each arm that it has a chance of winning. A
 * search stops where it has fallen far behind the best soma's, so its cost follows the arms that
 * are really contested and not the size of the cluster.
 */
public final class Claims {
  /** How much dearer than the best a way may be; a few wrong turns. */
  static final float MARGIN = 14;

  /** The weight of G-Cut's own cost beside that of the turns. */
  private static final double ORIENTATION = 1;

  /** A soma that only just misses a branch should lose it to any that really reaches it. */
  private static final double NEAR_MISS = 100;

  /**
   * One soma's claim to one arm.
   *
   * @param cost of the arm with all that hangs from it alone, and of the turn into it
   * @param parent the arm before it on the way from the soma, or NONE
   * @param lag the most by which that way has been dearer than the best soma's
   */
  public record Claim(int soma, int arm, double cost, int parent, float lag) {}

  private final Junctions junctions;
  private final Turns turns;
  private final GrowthOrientation orientation;

  /** By junction: whether any of its arms is in doubt. Beyond those, subtrees just hang. */
  private final boolean[] open;

  /** By arm: the cost of the cheapest way to it from any soma. */
  private final float[] best;

  private Claims(Junctions junctions, Turns turns, GrowthOrientation orientation) {
    this.junctions = junctions;
    this.turns = turns;
    this.orientation = orientation;
    open = new boolean[junctions.count()];
    for (int end = 0; end < 2 * junctions.arms.size(); end++) {
      open[junctions.at(end)] |= junctions.isInDoubt(end >> 1);
    }
    best = new float[junctions.arms.size()];
    Arrays.fill(best, Float.POSITIVE_INFINITY);
  }

  /** The claims of every soma; a claim comes after the claim to its parent. */
  public static List<Claim> of(
      Junctions junctions, Turns turns, GrowthOrientation orientation, Job job) {
    Claims claims = new Claims(junctions, turns, orientation);
    int somas = junctions.graph.somas();
    claims.search(0, somas, true);
    List<Claim> all = new ArrayList<>();
    job.map(somas, soma -> claims.search(soma, soma + 1, false)).forEach(all::addAll);
    return all;
  }

  /** A way of walking an arm from one of its ends. */
  private record Step(int soma, int end, int parent, double turn, float lag) {}

  /** From a range of somas at once. The survey fills {@link #best}, which bounds later searches. */
  private List<Claim> search(int fromSoma, int toSoma, boolean survey) {
    List<Step> steps = new ArrayList<>();
    LongHeap heap = new LongHeap();
    for (int soma = fromSoma; soma < toSoma; soma++) {
      IntList ends = junctions.ends(soma);
      for (int i = 0; i < ends.size(); i++) {
        offer(new Step(soma, ends.get(i), Graph.NONE, 0, 0), 0, steps, heap);
      }
    }
    Map<Integer, Claim> claims = new HashMap<>();
    List<Claim> inOrder = new ArrayList<>();
    while (!heap.isEmpty()) {
      float cost = heap.lowestFloatKey();
      Step step = steps.get(heap.remove());
      int arm = step.end >> 1;
      float lag = Math.max(step.lag, cost - best[arm]);
      if (claims.containsKey(arm) || lag > MARGIN) {
        continue;
      }
      int far = junctions.at(step.end ^ 1);
      double own =
          survey
              ? 0
              : step.turn
                  + ORIENTATION
                      * (open[far] ? cost(step.soma, step.end) : folded(step.soma, step.end));
      Claim claim = new Claim(step.soma, arm, own, step.parent, lag);
      claims.put(arm, claim);
      inOrder.add(claim);
      if (survey) {
        best[arm] = cost;
      }
      IntList ends = junctions.ends(far);
      for (int i = 0; i < ends.size() && open[far] && !junctions.isSoma(far); i++) {
        if (!claims.containsKey(ends.get(i) >> 1)) {
          offer(
              new Step(
                  step.soma,
                  ends.get(i),
                  arm,
                  turns.cost(step.end ^ 1, i) + NEAR_MISS * turns.nearMiss(step.end ^ 1, i),
                  lag),
              cost,
              steps,
              heap);
        }
      }
    }
    return inOrder;
  }

  private void offer(Step step, float before, List<Step> steps, LongHeap heap) {
    heap.add((float) (before + step.turn + ORIENTATION * cost(step.soma, step.end)), steps.size());
    steps.add(step);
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
      IntList ends = junctions.ends(far);
      for (int i = 0; i < ends.size() && !open[far] && !junctions.isSoma(far); i++) {
        if (ends.get(i) != (end ^ 1)) {
          waiting.add(ends.get(i));
        }
      }
    }
    return sum;
  }
}
