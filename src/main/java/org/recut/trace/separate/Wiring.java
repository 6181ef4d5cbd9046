package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.learn.Judge;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Graph;

/**
 * Grows trees over the arms, so that each arm is walked once, one way, after one other. That opens
 * every loop: the arm that arrives last at a junction ends there, or crosses it.
 */
public final class Wiring {
  /** Which arms a tree grows into, of those not reserved for another, and which way it prefers. */
  enum Rule {
    /** Those that a sure joint leads to; by the likeliest joints. */
    SURE,

    /** Its own, and those that a sure joint leads to. */
    RESERVED,

    /** Any; by the likeliest joints. */
    ANY,

    /** Any; by the shortest way. */
    SHORTEST
  }

  /** The share of the way's cost so far that still counts after another arm. */
  private static final double MEMORY = 0.7;

  /** Length only decides between ways that are otherwise alike. */
  private static final double PER_GRAIN = 0.002;

  public final Junctions junctions;
  public final Joints joints;

  /** The ends by which arms were entered, each after the one that it continues. */
  public final IntList order = new IntList();

  /** By arm: the entering end of the arm before it, or NONE; and its root, as {@link #rootNode}. */
  public final int[] before;

  public final int[] roots;

  /** By arm: the end by which it was entered, or NONE. */
  public final int[] entries;

  /** By arm: the probability that it belongs with what it hangs from. */
  public final float[] holds;

  /** By arm: the root that it is reserved for, or NONE. */
  private final int[] owners;

  /** By root, its node. The first roots are the somas. */
  private final IntList rootNodes = new IntList();

  private final LongHeap heap = new LongHeap();
  private final IntList offers = new IntList();

  Wiring(Joints joints) {
    this.joints = joints;
    junctions = joints.junctions;
    entries = new int[junctions.armCount()];
    Arrays.fill(entries, Graph.NONE);
    before = entries.clone();
    roots = entries.clone();
    owners = entries.clone();
    holds = new float[entries.length];
    for (int soma = 0; soma < junctions.graph.somas(); soma++) {
      rootNodes.add(soma);
    }
  }

  /** The root that an arm is reserved for, or NONE. */
  int owner(int arm) {
    return owners[arm];
  }

  /** How many trees there are. They are numbered by their roots, of which the somas come first. */
  public int rootCount() {
    return rootNodes.size();
  }

  /** The node at which a tree starts. */
  public int rootNode(int root) {
    return rootNodes.get(root);
  }

  /** Starts a tree with no soma at an end, and grows it into these arms whatever the rule. */
  void growStray(int end, IntList arms, Rule rule) {
    int root = rootNodes.size();
    boolean onSoma = junctions.graph.isSoma(junctions.node(end));
    rootNodes.add(junctions.arm(end).node(end & 1, onSoma ? 1 : 0));
    for (int i = 0; i < arms.size(); i++) {
      reserve(arms.get(i), root);
    }
    enter(end, Graph.NONE, root, 1);
    Rule own = rule == Rule.SURE ? Rule.RESERVED : rule;
    offerOnward(end, 0, own);
    grow(own);
    for (int i = 0; i < arms.size(); i++) {
      reserve(arms.get(i), Graph.NONE);
    }
  }

  boolean isFree(int arm) {
    return entries[arm] == Graph.NONE;
  }

  /** Keeps an arm for one root, or with NONE for whichever reaches it. */
  void reserve(int arm, int root) {
    owners[arm] = root;
  }

  /**
   * Offers an arm to a tree, whatever the rule says.
   *
   * @param from the entering end of the arm before it; NONE if it starts at a soma
   */
  void plant(int end, int from, float logit) {
    offer(end, from, logit, 0);
  }

  /** Offers the arms that a rule lets each soma grow into. */
  void plantSomas(Rule rule) {
    for (int soma = 0; soma < junctions.graph.somas(); soma++) {
      offerAll(soma, Graph.NONE, 0, rule);
    }
  }

  /** Offers the arms that a rule lets the trees grow into from the arms which they have. */
  void plantOnward(Rule rule) {
    for (int i = 0; i < order.size(); i++) {
      offerOnward(order.get(i), 0, rule);
    }
  }

  /** Grows all that has been planted, as far as it reaches. */
  void grow(Rule rule) {
    while (!heap.isEmpty()) {
      double cost = heap.lowestFloatKey();
      int offer = heap.remove();
      int end = offers.get(offer);
      if (isFree(end >> 1)) {
        int from = offers.get(offer + 1);
        float logit = Float.intBitsToFloat(offers.get(offer + 2));
        enter(end, from, root(end, from), Judge.probability(logit));
        offerOnward(end, cost, rule);
      }
    }
    offers.clear();
  }

  private void enter(int end, int from, int root, float hold) {
    entries[end >> 1] = end;
    before[end >> 1] = from;
    roots[end >> 1] = root;
    holds[end >> 1] = hold;
    order.add(end);
  }

  /** The root of the tree that would enter an arm by an end, after another or from a soma. */
  int root(int end, int from) {
    return from == Graph.NONE ? junctions.node(end) : roots[from >> 1];
  }

  private void offerOnward(int end, double cost, Rule rule) {
    int far = junctions.at(end ^ 1);
    double length = junctions.arm(end).length();
    if (junctions.isJoint(far)) {
      offerAll(
          far,
          end,
          rule == Rule.SHORTEST
              ? cost + length
              : MEMORY * cost + PER_GRAIN * length / junctions.graph.grainUm(),
          rule);
    }
  }

  private void offerAll(int junction, int from, double cost, Rule rule) {
    Ends ends = junctions.ends(junction);
    for (int i = 0; i < ends.size(); i++) {
      int end = ends.get(i);
      int owner = owners[end >> 1];
      float logit = joints.logit(from == Graph.NONE ? from : from ^ 1, end);
      boolean open =
          (owner == Graph.NONE || owner == root(end, from))
              && (rule == Rule.ANY
                  || rule == Rule.SHORTEST
                  || Joints.isSure(logit)
                  || rule == Rule.RESERVED && owner != Graph.NONE);
      if (open && isFree(end >> 1)) {
        offer(end, from, logit, rule == Rule.SHORTEST ? cost : cost + Joints.surprise(logit));
      }
    }
  }

  private void offer(int end, int from, float logit, double cost) {
    heap.add((float) cost, offers.size());
    offers.add(end);
    offers.add(from);
    offers.add(Float.floatToRawIntBits(logit));
  }
}
