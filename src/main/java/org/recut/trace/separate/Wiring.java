package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Graph;

/**
 * Grows trees over the arms, so that each arm is walked once, one way, after one other. That opens
 * every loop: the arm that arrives last at a junction ends there, or crosses it.
 */
public final class Wiring {
  /**
   * What taking an arm that G-Cut gave to another soma costs; it happens only if that one cannot.
   */
  private static final float TRESPASS = 1e4f;

  /** The share of the way's cost so far that still counts after another arm. */
  private static final double MEMORY = 0.7;

  /** Length only decides between ways that are otherwise alike. */
  private static final double PER_GRAIN = 0.01;

  public final Junctions junctions;

  /** The ends by which arms were entered, each after the one that it continues. */
  public final IntList order = new IntList();

  /** By arm: the entering end of the arm before it, or NONE; its root node; the turn's cost. */
  public final int[] before;

  public final int[] roots;
  public final float[] turnCosts;

  /** By arm: the end by which it was entered, or NONE. */
  public final int[] entries;

  private final Turns turns;
  private final int[] somas;
  private final boolean byDistance;
  private final LongHeap heap = new LongHeap();
  private final IntList offers = new IntList();

  /**
   * Prepares to wire by turns, or by distance alone.
   *
   * @param somas by arm, the soma that should have it, or NONE
   */
  public Wiring(Junctions junctions, Turns turns, int[] somas, boolean byDistance) {
    this.junctions = junctions;
    this.turns = turns;
    this.somas = somas;
    this.byDistance = byDistance;
    entries = new int[somas.length];
    Arrays.fill(entries, Graph.NONE);
    before = entries.clone();
    roots = entries.clone();
    turnCosts = new float[somas.length];
  }

  /** Offers an arm as the first of a tree, whose root is the node at this end. */
  public void plant(int end) {
    offer(end, Graph.NONE, junctions.node(end), 0, 0);
  }

  private void offer(int end, int from, int root, float turn, double cost) {
    boolean trespass = somas[end >> 1] != Graph.NONE && somas[end >> 1] != root;
    heap.add((float) (cost + (trespass ? TRESPASS : 0)), offers.size());
    offers.add(end);
    offers.add(from);
    offers.add(root);
    offers.add(Float.floatToRawIntBits(turn));
  }

  /** Grows all that has been planted, as far as it reaches. */
  public void grow() {
    while (!heap.isEmpty()) {
      double cost = heap.lowestFloatKey() % (byDistance ? Float.MAX_VALUE : TRESPASS);
      int offer = heap.remove();
      int end = offers.get(offer);
      int arm = end >> 1;
      if (entries[arm] != Graph.NONE) {
        continue;
      }
      entries[arm] = end;
      before[arm] = offers.get(offer + 1);
      roots[arm] = offers.get(offer + 2);
      turnCosts[arm] = Float.intBitsToFloat(offers.get(offer + 3));
      order.add(end);
      int far = junctions.at(end ^ 1);
      IntList ends = junctions.ends(far);
      double length = junctions.arm(end).length();
      for (int i = 0; i < ends.size() && !junctions.isSoma(far); i++) {
        if (entries[ends.get(i) >> 1] == Graph.NONE) {
          float turn = turns.cost(end ^ 1, i);
          double next =
              byDistance
                  ? cost + length
                  : MEMORY * cost + turn + PER_GRAIN * length / junctions.graph.grainUm();
          offer(ends.get(i), end, roots[arm], turn, next);
        }
      }
    }
    offers.clear();
  }

  /** By arm: its length and that of all arms after it. */
  public double[] downstream() {
    double[] lengths = new double[entries.length];
    for (int i = order.size() - 1; i >= 0; i--) {
      int arm = order.get(i) >> 1;
      lengths[arm] += junctions.arms.get(arm).length();
      if (before[arm] != Graph.NONE) {
        lengths[before[arm] >> 1] += lengths[arm];
      }
    }
    return lengths;
  }
}
