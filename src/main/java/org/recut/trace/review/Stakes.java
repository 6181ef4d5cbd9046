package org.recut.trace.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.IntColumn;
import org.recut.base.Job;
import org.recut.learn.Judge;
import org.recut.trace.separate.Assignment;
import org.recut.trace.separate.Branch;
import org.recut.trace.separate.Harvest;
import org.recut.trace.separate.Junctions;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.separate.Separation.Doubts;
import org.recut.trace.separate.Wiring;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.ReviewPlace;

/** How much cable hangs on each choice, and how likely that choice is to be wrong. */
public final class Stakes implements AutoCloseable {
  private static final int LOCKS = 256;

  final Assignment assignment;
  final Harvest harvest;
  final Wiring wiring;
  private final Junctions junctions;
  private final Graph graph;

  /** By node: the root of the first finished tree that has it, or NONE. */
  private final IntColumn rootOfNode;

  /** By root: its {@link #probableUm}, and the share of its tips that are at the image's faces. */
  private final double[] probable;

  private final double[] leaving;

  /** By arm: its cable in the finished tree; and that with the cable of all arms after it. */
  private final double[] cables;

  private final double[] downstream;

  /** By arm: the chance that it hangs from the wrong arm, and the arm that would then have it. */
  private final double[] doubts;

  private final int[] rivals;

  /** By root: the arm by which its tree came nearest to being grafted onto a neuron, or NONE. */
  private final int[] nearestGrafts;

  public Stakes(Assignment assignment, Harvest harvest, Job job) {
    this.assignment = assignment;
    this.harvest = harvest;
    wiring = assignment.wiring;
    junctions = wiring.junctions;
    graph = junctions.graph;
    rootOfNode = IntColumn.filled(graph.size(), Graph.NONE, job);
    probable = new double[wiring.rootCount()];
    leaving = new double[wiring.rootCount()];
    Object[] locks = new Object[LOCKS];
    Arrays.setAll(locks, i -> new Object());
    job.forEach(wiring.rootCount(), root -> survey(root, locks));
    cables = new double[junctions.armCount()];
    job.forEach(cables.length, 256, () -> this, Stakes::measure);
    downstream = new double[cables.length];
    doubts = new double[cables.length];
    rivals = none(cables.length);
    nearestGrafts = none(wiring.rootCount());
    for (int i = wiring.order.size() - 1; i >= 0; i--) {
      weigh(wiring.order.get(i));
    }
  }

  private static int[] none(int count) {
    int[] values = new int[count];
    Arrays.fill(values, Graph.NONE);
    return values;
  }

  private void survey(int root, Object[] locks) {
    RootedTree tree = harvest.tree(root);
    double sum = 0;
    for (int member = 0; member < tree.size(); member++) {
      int node = tree.node(member);
      sum += tree.step(member) * graph.probability(node);
      if (junctions.of(node) == Graph.NONE) {
        rootOfNode.set(node, root);
        continue;
      }
      // Only inside a junction can trees share a node.
      synchronized (locks[node % LOCKS]) {
        if (rootOfNode.get(node) == Graph.NONE || root < rootOfNode.get(node)) {
          rootOfNode.set(node, root);
        }
      }
    }
    probable[root] = sum;
    leaving[root] = shareLeaving(tree);
  }

  private double shareLeaving(RootedTree tree) {
    int[] degrees = new int[tree.size()];
    for (int member = 1; member < tree.size(); member++) {
      degrees[member]++;
      degrees[tree.parent(member)]++;
    }
    int tips = 0;
    double atFaces = 0;
    for (int member = 0; member < tree.size(); member++) {
      if (degrees[member] == 1) {
        tips++;
        atFaces += graph.has(tree.node(member), Skeleton.AT_BORDER) ? 1 : 0;
      }
    }
    return atFaces / Math.max(1, tips);
  }

  private void measure(int arm) {
    int end = wiring.entries[arm];
    int root = wiring.roots[arm];
    Branch branch = junctions.arm(end);
    for (int i = 1; i < branch.size(); i++) {
      if (isKept(branch.node(end & 1, i), root)) {
        cables[arm] += branch.distance(end & 1, i) - branch.distance(end & 1, i - 1);
      }
    }
  }

  private void weigh(int end) {
    int arm = end >> 1;
    int root = wiring.roots[arm];
    downstream[arm] += cables[arm];
    doubts[arm] = 1 - wiring.holds[arm];
    if (wiring.before[arm] != Graph.NONE) {
      downstream[wiring.before[arm] >> 1] += downstream[arm];
      findRival(end);
    }
    int nearest = nearestGrafts[root];
    if (assignment.refusal(arm) > (nearest == Graph.NONE ? 0 : assignment.refusal(nearest))
        && assignment.refuser(arm) != root
        && harvest.neuron(assignment.refuser(arm)) != ReviewPlace.NO_NEURON) {
      nearestGrafts[root] = arm;
    }
  }

  /** Another neurite that arrives at the same junction may be as likely to go on into the arm. */
  private void findRival(int end) {
    int arm = end >> 1;
    Ends ends = junctions.ends(junctions.at(end));
    for (int i = 0; i < ends.size(); i++) {
      int entry = ends.get(i) ^ 1;
      if (wiring.entries[entry >> 1] == entry && entry != wiring.before[arm]) {
        double other = Judge.probability(wiring.joints.logit(entry ^ 1, end));
        double share = other / (other + wiring.holds[arm]);
        if (share > doubts[arm]) {
          doubts[arm] = share;
          rivals[arm] = entry >> 1;
        }
      }
    }
  }

  boolean isKept(int node, int root) {
    return rootOfNode.get(node) == root;
  }

  double downstreamUm(int arm) {
    return downstream[arm];
  }

  double doubt(int arm) {
    return doubts[arm];
  }

  /** The arm that is the likeliest other parent of an arm, or NONE if that is no neurite here. */
  int rival(int arm) {
    return rivals[arm];
  }

  int nearestGraft(int root) {
    return nearestGrafts[root];
  }

  /** The probability that a tree belongs to a neuron that it touches. */
  double graftChance(int root) {
    return nearestGrafts[root] == Graph.NONE ? 0 : assignment.refusal(nearestGrafts[root]);
  }

  /**
   * The chance that a structure with no soma was cut off from a cell in the image. A fibre from
   * outside has its ends at the image's faces, and an arbor has them within.
   */
  double cutOffChance(int root) {
    return Math.max(graftChance(root), Math.max(0, 1 - 2 * leaving[root]));
  }

  /** A tree's cable, weighted by the probability that it is neurite. */
  double probableUm(int root) {
    return probable[root];
  }

  @Override
  public void close() {
    rootOfNode.close();
  }

  /** The figures of the whole result. */
  public Doubts doubts() {
    double[] missed = new double[wiring.rootCount()];
    for (int root = 0; root < missed.length; root++) {
      if (nearestGrafts[root] != Graph.NONE) {
        missed[assignment.refuser(nearestGrafts[root])] += graftChance(root) * probableUm(root);
      }
    }
    double[] foreign = foreignShares(missed);
    List<Double> confidences = new ArrayList<>();
    double wrong = 0;
    double improbable = 0;
    for (int root : harvest.neuronRoots()) {
      double right = probableUm(root) * (1 - foreign[root]);
      double both = harvest.cableUm(root) + right + missed[root];
      double soma = graph.isSoma(root) ? graph.probability(root) : 1;
      confidences.add(both > 0 ? soma * 2 * right / both : 0);
      wrong += harvest.cableUm(root) - right;
      improbable += harvest.cableUm(root) - probableUm(root);
    }
    double cutOff = 0;
    double passing = 0;
    int fibres = 0;
    for (int root : harvest.strayRoots()) {
      if (!harvest.isDebris(root)) {
        cutOff += probableUm(root) * cutOffChance(root);
        passing += probableUm(root) * (1 - cutOffChance(root));
        fibres++;
      }
    }
    return new Doubts(
        List.copyOf(confidences),
        wrong,
        improbable,
        cutOff,
        passing,
        fibres,
        assignment.droppedClaims(),
        assignment.solverFailures());
  }

  /**
   * By root: the share of its cable that is expected to be another's. An arm is as doubtful as the
   * weakest joint on its way from the root, since the errors along one neurite are not independent.
   * What a rival tree may lose by that is added to its missed cable.
   */
  private double[] foreignShares(double[] missed) {
    double[] weakest = new double[cables.length];
    double[] foreign = new double[missed.length];
    double[] all = new double[missed.length];
    for (int i = 0; i < wiring.order.size(); i++) {
      int arm = wiring.order.get(i) >> 1;
      int root = wiring.roots[arm];
      boolean contested = rivals[arm] != Graph.NONE && wiring.roots[rivals[arm]] != root;
      double own = contested ? doubts[arm] : 1 - wiring.holds[arm];
      double earlier = wiring.before[arm] == Graph.NONE ? 0 : weakest[wiring.before[arm] >> 1];
      weakest[arm] = Math.max(own, earlier);
      foreign[root] += weakest[arm] * cables[arm];
      all[root] += cables[arm];
      if (contested) {
        missed[wiring.roots[rivals[arm]]] += (weakest[arm] - earlier) * downstream[arm];
      }
    }
    // A tree with no soma names no cell, so none of its cable can be another's.
    Arrays.setAll(
        foreign, root -> all[root] > 0 && graph.isSoma(root) ? foreign[root] / all[root] : 0);
    return foreign;
  }
}
