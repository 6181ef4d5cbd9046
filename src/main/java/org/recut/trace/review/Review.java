package org.recut.trace.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.base.Ranks;
import org.recut.trace.separate.Branch;
import org.recut.trace.separate.Junctions;
import org.recut.trace.separate.Strays.Stray;
import org.recut.trace.separate.Turns;
import org.recut.trace.separate.Wiring;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.Somas;
import org.recut.tree.ReviewPlace;

/**
 * Lists the places where tracing may have gone wrong. Each is ranked by the cable that is at stake
 * there, times a rough chance that the choice was wrong.
 */
public final class Review {
  /** Places with less than this many grains expected to be wrong are not worth a look. */
  private static final double LEAST_GRAINS = 2;

  /** A turn that costs this much is as likely to be a mere contact as a fork. */
  private static final double EVEN_ODDS_TURN = 7;

  /** A bridge of this many grains is as likely to be wrong as right. */
  private static final double EVEN_ODDS_BRIDGE = 24;

  private final Wiring wiring;
  private final Junctions junctions;
  private final Graph graph;
  private final Turns turns;
  private final Map<Integer, Integer> neuronOfRoot;
  private final double[] downstream;
  private final List<ReviewPlace> places = new ArrayList<>();

  private Review(Wiring wiring, Turns turns, Map<Integer, Integer> neuronOfRoot) {
    this.wiring = wiring;
    this.turns = turns;
    this.neuronOfRoot = neuronOfRoot;
    junctions = wiring.junctions;
    graph = junctions.graph;
    downstream = wiring.downstream();
  }

  public static List<ReviewPlace> places(
      Wiring wiring, Turns turns, Map<Integer, Integer> neuronOfRoot, List<Stray> unassigned) {
    Review review = new Review(wiring, turns, neuronOfRoot);
    review.somas();
    review.swellings();
    for (int junction = review.graph.somas(); junction < review.junctions.count(); junction++) {
      review.junction(junction);
    }
    for (int i = 0; i < wiring.order.size(); i++) {
      review.arm(wiring.order.get(i));
    }
    for (Stray stray : unassigned) {
      review.add(
          stray.root(),
          stray.root(),
          "unassigned",
          um(stray.cableUm()) + " of cable that no soma reaches",
          stray.cableUm() / 10);
    }
    review.places.sort(Comparator.comparingDouble(place -> -place.priority()));
    return List.copyOf(review.places);
  }

  private void somas() {
    for (int soma = 0; soma < graph.somas(); soma++) {
      IntList ends = junctions.ends(soma);
      double cable = 0;
      for (int i = 0; i < ends.size(); i++) {
        cable += wiring.entries[ends.get(i) >> 1] == ends.get(i) ? downstream[ends.get(i) >> 1] : 0;
      }
      double cell = 200 * graph.grainUm();
      if (graph.has(soma, Skeleton.IN_THE_DARK)) {
        add(soma, soma, "soma", "no foreground near this seed", 2 * cell);
      } else if (cable < 5 * graph.radius(soma)) {
        add(soma, soma, "soma", "only " + um(cable) + " of neurites: it may be debris", cell);
      } else if (graph.has(soma, Skeleton.AT_BORDER)) {
        add(soma, soma, "soma", "at the edge of the image", cell / 10);
      }
      for (int other = 0; other < soma; other++) {
        if (graph.distance(soma, other) < 1.5 * (graph.radius(soma) + graph.radius(other))) {
          add(soma, soma, "soma", "touches another soma: they may be one", cell + cable / 4);
        }
      }
    }
  }

  /** Bodies that are nearly wide enough for a soma, and may be a cell that was not recognised. */
  private void swellings() {
    float[] radii = new float[graph.size()];
    for (int node = 0; node < radii.length; node++) {
      radii[node] = graph.radius(node);
    }
    double least =
        radii.length == 0
            ? 0
            : Math.max(
                0.8 * Somas.DEFAULT_MIN_RADIUS_UM,
                3 * Ranks.select(radii, 0, radii.length, radii.length / 2));
    IntList listed = new IntList();
    for (int i = 0; i < wiring.order.size(); i++) {
      int arm = wiring.order.get(i) >> 1;
      Branch branch = junctions.arms.get(arm);
      int widest = Graph.NONE;
      for (int k = 0; k < branch.size(); k++) {
        int node = branch.node(0, k);
        boolean wider = graph.radius(node) >= (widest == Graph.NONE ? least : graph.radius(widest));
        widest = wider && !graph.isSoma(node) ? node : widest;
      }
      if (widest != Graph.NONE && isAlone(widest, wiring.roots[arm], listed)) {
        listed.add(widest);
        add(
            widest,
            wiring.roots[arm],
            "soma",
            "a swelling of radius " + um(graph.radius(widest)) + " that was not taken for a soma",
            10 * graph.radius(widest));
      }
    }
  }

  private boolean isAlone(int node, int root, IntList listed) {
    for (int i = 0; i < listed.size(); i++) {
      if (graph.distance(node, listed.get(i)) < 4 * graph.radius(node)) {
        return false;
      }
    }
    return !graph.isSoma(root) || graph.distance(node, root) > 3 * graph.radius(root);
  }

  /** The worst doubt about any arm that leaves a junction. */
  private void junction(int junction) {
    IntList ends = junctions.ends(junction);
    double worst = 0;
    int worstEnd = Graph.NONE;
    int worstRival = Graph.NONE;
    for (int i = 0; i < ends.size(); i++) {
      int arm = ends.get(i) >> 1;
      if (wiring.entries[arm] != ends.get(i) || wiring.before[arm] == Graph.NONE) {
        continue;
      }
      double chance = odds(wiring.turnCosts[arm] / EVEN_ODDS_TURN, 4);
      int rival = Graph.NONE;
      for (int j = 0; j < ends.size(); j++) {
        int other = ends.get(j);
        if (wiring.entries[other >> 1] == (other ^ 1) && (other ^ 1) != wiring.before[arm]) {
          double close =
              1 / (1 + StrictMath.exp((turns.cost(other, i) - wiring.turnCosts[arm]) / 1.5));
          rival = close > chance ? other >> 1 : rival;
          chance = Math.max(chance, close);
        }
      }
      if (chance * downstream[arm] > worst) {
        worst = chance * downstream[arm];
        worstEnd = ends.get(i);
        worstRival = rival;
      }
    }
    if (worstEnd != Graph.NONE) {
      report(worstEnd, worstRival, turns.isCrossing(junction), worst);
    }
  }

  private void report(int end, int rival, boolean crossing, double priority) {
    int root = wiring.roots[end >> 1];
    String stake = um(downstream[end >> 1]);
    if (rival == Graph.NONE) {
      add(
          junctions.node(end),
          root,
          "contact",
          stake
              + " hang on "
              + (crossing ? "a crossing" : "a sharp, thin or dark joint")
              + ": it may be another structure",
          priority);
    } else {
      String whose =
          wiring.roots[rival] == root ? "another branch of this neuron" : "another neuron";
      add(
          junctions.node(end),
          root,
          crossing ? "crossing" : "contact",
          stake + " could belong to " + whose,
          priority);
    }
  }

  /** The bridges along an arm, and its tip. */
  private void arm(int end) {
    Branch branch = junctions.arm(end);
    int root = wiring.roots[end >> 1];
    int side = end & 1;
    if (!neuronOfRoot.containsKey(root)) {
      return;
    }
    for (int i = 1, start = 0; i < branch.size(); i++) {
      if (graph.has(branch.node(side, i), Skeleton.BRIDGED) && i + 1 < branch.size()) {
        continue;
      }
      if (i > start + 1) {
        double gap = branch.distance(side, i - 1) - branch.distance(side, start);
        double stake = downstream[end >> 1] - branch.distance(side, start);
        add(
            branch.node(side, (start + i) / 2),
            root,
            "bridge",
            um(stake) + " hang on a gap of " + um(gap),
            stake * odds(gap / graph.grainUm() / EVEN_ODDS_BRIDGE, 2));
      }
      start = i;
    }
    int last = junctions.node(end ^ 1);
    if (graph.degree(last) == 1 && graph.has(last, Skeleton.AT_BORDER)) {
      add(last, root, "border", "the neurite leaves the image", 2 * LEAST_GRAINS * graph.grainUm());
    }
  }

  /** A chance that is a half at 1, and rises with a power. */
  private static double odds(double ratio, int power) {
    double odds = StrictMath.pow(ratio, power);
    return odds / (1 + odds);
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
              neuronOfRoot.getOrDefault(root, ReviewPlace.NO_NEURON),
              reason,
              detail,
              priority));
    }
  }
}
