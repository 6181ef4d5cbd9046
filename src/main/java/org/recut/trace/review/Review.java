package org.recut.trace.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.learn.Odds;
import org.recut.trace.separate.Branch;
import org.recut.trace.separate.Harvest;
import org.recut.trace.separate.Junctions;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.separate.Wiring;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.ReviewPlace;

/**
 * Lists the places where tracing may have gone wrong. Each is ranked by the cable that is at stake
 * there, times the probability that the choice was wrong.
 */
public final class Review {
  /** Places with less than this many grains expected to be wrong are not worth a look. */
  private static final double LEAST_GRAINS = 2;

  /** Nor are choices that are less likely than this to be wrong, however much hangs on them. */
  private static final double LEAST_DOUBT = 0.05;

  /** What is at stake with a soma that has next to no cable. */
  private static final double CELL_GRAINS = 200;

  /** A bridge of this many grains, which no judge has seen, is as likely to be wrong as right. */
  private static final double EVEN_ODDS_BRIDGE = 24;

  /** The chance that a structure which touches no neuron is one's all the same. */
  private static final double ADRIFT = 0.1;

  private static final int BATCH = 128;

  private final Stakes stakes;
  private final Harvest harvest;
  private final Wiring wiring;
  private final Junctions junctions;
  private final Graph graph;
  private final List<ReviewPlace> places = new ArrayList<>();

  private Review(Stakes stakes) {
    this.stakes = stakes;
    harvest = stakes.harvest;
    wiring = stakes.wiring;
    junctions = wiring.junctions;
    graph = junctions.graph;
  }

  /** The places, worst first. */
  public static List<ReviewPlace> places(Stakes stakes, Job job) {
    Review all = new Review(stakes);
    all.somas();
    IntList order = all.wiring.order;
    int somas = all.graph.somas();
    int[] neurons = all.harvest.neuronRoots();
    all.gather(all.junctions.count(), (junction, part) -> part.junction(junction), job);
    all.gather(order.size(), (i, part) -> part.bridges(order.get(i)), job);
    all.gather(all.wiring.rootCount() - somas, (i, part) -> part.stray(somas + i), job);
    all.gather(neurons.length, (i, part) -> part.border(neurons[i]), job);
    all.places.sort(Comparator.comparingDouble(place -> -place.priority()));
    return List.copyOf(all.places);
  }

  private void gather(int count, Job.Lister<Review> lister, Job job) {
    job.gather(count, BATCH, () -> new Review(stakes), lister)
        .forEach(part -> places.addAll(part.places));
  }

  private void somas() {
    boolean[] touching = TouchingSomas.of(graph);
    double cell = CELL_GRAINS * graph.grainUm();
    for (int soma = 0; soma < graph.somas(); soma++) {
      double cable = harvest.cableUm(soma);
      double doubt = 1 - graph.probability(soma);
      if (cable < 5 * graph.radius(soma)) {
        add(soma, soma, "soma", "only " + um(cable) + " of neurites: it may be debris", cell);
      } else if (doubt >= LEAST_DOUBT) {
        add(soma, soma, "soma", "it may be no soma" + chance(doubt), doubt * (cell + cable));
      } else if (graph.has(soma, Skeleton.AT_BORDER)) {
        add(soma, soma, "soma", "at the edge of the image", cell / 10);
      }
      if (touching[soma]) {
        add(soma, soma, "soma", "touches another soma: they may be one", cell + cable / 4);
      }
    }
  }

  /** The worst doubt about any arm by which a neuron leaves a junction. */
  private void junction(int junction) {
    Ends ends = junctions.ends(junction);
    double worst = 0;
    int worstEnd = Graph.NONE;
    for (int i = 0; i < ends.size(); i++) {
      int arm = ends.get(i) >> 1;
      double priority = stakes.doubt(arm) * stakes.downstreamUm(arm);
      if (wiring.entries[arm] == ends.get(i)
          && isNeuron(wiring.roots[arm])
          && stakes.doubt(arm) >= LEAST_DOUBT
          && priority > worst) {
        worst = priority;
        worstEnd = ends.get(i);
      }
    }
    if (worstEnd != Graph.NONE) {
      joint(worstEnd, ends.size() > 3 && junctions.isJoint(junction), worst);
    }
  }

  private void joint(int end, boolean crossing, double priority) {
    int arm = end >> 1;
    int root = wiring.roots[arm];
    int rival = stakes.rival(arm);
    String whose =
        rival == Graph.NONE || !isNeuron(wiring.roots[rival])
            ? "something that only touches this neuron"
            : wiring.roots[rival] == root ? "another branch of this neuron" : "another neuron";
    add(
        junctions.arm(end).node(end & 1, graph.isSoma(junctions.node(end)) ? 1 : 0),
        root,
        crossing ? "crossing" : "contact",
        um(stakes.downstreamUm(arm)) + " could belong to " + whose + chance(stakes.doubt(arm)),
        priority);
  }

  /** The bridges along an arm. */
  private void bridges(int end) {
    Branch branch = junctions.arm(end);
    int root = wiring.roots[end >> 1];
    int side = end & 1;
    for (int i = 1, start = 0; i < branch.size() && isNeuron(root); i++) {
      if (graph.has(branch.node(side, i), Skeleton.BRIDGED) && i + 1 < branch.size()) {
        continue;
      }
      int middle = branch.node(side, (start + i) / 2);
      if (i > start + 1 && stakes.isKept(middle, root)) {
        double gap = branch.distance(side, i - 1) - branch.distance(side, start);
        double stake = stakes.downstreamUm(end >> 1) - branch.distance(side, start);
        double doubt = bridgeDoubt(middle, gap);
        if (doubt >= LEAST_DOUBT) {
          add(
              middle,
              root,
              "bridge",
              um(stake) + " hang on a gap of " + um(gap) + chance(doubt),
              stake * doubt);
        }
      }
      start = i;
    }
  }

  private double bridgeDoubt(int node, double gapUm) {
    if (graph.odds(node) != Odds.UNJUDGED) {
      return 1 - graph.probability(node);
    }
    double ratio = gapUm / graph.grainUm() / EVEN_ODDS_BRIDGE;
    return ratio * ratio / (1 + ratio * ratio);
  }

  /** A tree with no soma: where it was nearly grafted onto a neuron, or else where it lies. */
  private void stray(int root) {
    double cable = harvest.cableUm(root);
    double graft = stakes.graftChance(root);
    if (graft >= LEAST_DOUBT) {
      int arm = stakes.nearestGraft(root);
      int end = stakes.assignment.refusedEnd(arm);
      add(
          junctions.arm(end).node(end & 1, graph.isSoma(junctions.node(end)) ? 1 : 0),
          stakes.assignment.refuser(arm),
          "contact",
          um(cable) + " touch this neuron and were left out, but may be its own" + chance(graft),
          graft * stakes.probableUm(root));
    } else if (!isNeuron(root)) {
      add(
          harvest.rootNode(root),
          root,
          "unassigned",
          um(cable) + " of cable that no soma reaches",
          ADRIFT * stakes.cutOffChance(root) * stakes.probableUm(root));
    }
  }

  /** Tips at the image's faces are no fault of the tracing, so a neuron has one place for all. */
  private void border(int root) {
    RootedTree tree = harvest.tree(root);
    int count = 0;
    int thickest = Graph.NONE;
    for (int member = 1; member < tree.size(); member++) {
      int node = tree.node(member);
      if (graph.degree(node) == 1 && graph.has(node, Skeleton.AT_BORDER)) {
        thickest = count++ == 0 || graph.radius(node) > graph.radius(thickest) ? node : thickest;
      }
    }
    if (count > 0) {
      String detail =
          count == 1
              ? "the neurite leaves the image"
              : "the thickest of " + count + " neurites that leave the image";
      add(thickest, root, "border", detail, LEAST_GRAINS * graph.grainUm());
    }
  }

  private boolean isNeuron(int root) {
    return harvest.neuron(root) != ReviewPlace.NO_NEURON;
  }

  private static String chance(double probability) {
    return " (" + Math.round(100 * probability) + " %)";
  }

  private static String um(double length) {
    return (length < 10
            ? String.valueOf(Math.round(10 * length) / 10.0)
            : String.valueOf(Math.round(length)))
        + " um";
  }

  private void add(int node, int root, String reason, String detail, double priority) {
    if (priority >= LEAST_GRAINS * graph.grainUm()) {
      places.add(
          new ReviewPlace(
              graph.position(node).plus(graph.origin()),
              harvest.neuron(root),
              reason,
              detail,
              priority));
    }
  }
}
