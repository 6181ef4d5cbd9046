package org.recut.correct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recut.base.IntList;
import org.recut.learn.Judge;
import org.recut.tree.PointIndex;
import org.recut.tree.ReviewPlace;

/**
 * One arbor among its neighbours: where it might be cut, and which of its parts might be another's.
 * Two judges say what share of the cable at stake each such correction is expected to put right.
 */
final class Inquiry {
  /** Less cable than this, in grains, is not worth asking about. */
  private static final double LEAST_GRAINS = 5;

  /** Cable bends by more than this cosine where two neurites were taken for one. */
  private static final double KINK = 0.75;

  private static final double KINK_GRAINS = 6;

  /** On the way from a touch to the root, the nearest and the likeliest cuts are tried. */
  private static final int CUTS_TRIED = 2;

  final Arbor arbor;
  final List<Arbor> others;
  private final List<ReviewPlace> listed;
  private final PointIndex listedIndex;
  private final Map<Arbor, List<Touch>> touches = new HashMap<>();
  private final Map<Integer, Float> strays = new HashMap<>();
  private int @Nullable [] cuts;
  private @Nullable List<Signs.Beside> atTips;

  Inquiry(Arbor arbor, List<Arbor> near, List<ReviewPlace> review) {
    this.arbor = arbor;
    others = near.stream().filter(other -> !other.equals(arbor)).toList();
    listed =
        review.stream()
            .filter(place -> arbor.nearest(arbor.gauge.inGrains(place.position())) != Arbor.NONE)
            .toList();
    listedIndex = new PointIndex(listed.size(), Arbor.REACH);
    listed.forEach(place -> listedIndex.add(arbor.gauge.inGrains(place.position())));
  }

  static Inquiry of(Arbor arbor, TreeSource trees) {
    return new Inquiry(arbor, trees.near(arbor.forest(), Touch.FARTHEST), trees.clues().review());
  }

  /** The rows of the review list that lie on or beside the arbor. */
  List<ReviewPlace> listed() {
    return listed;
  }

  private List<ReviewPlace> listedAt(int node) {
    List<ReviewPlace> near = new ArrayList<>();
    listedIndex.forEachNear(arbor.at(node), row -> near.add(listed.get(row)));
    return near;
  }

  /** The edges where a branch begins, bends sharply, passes other cable, or is listed. */
  int[] cuts() {
    if (cuts == null) {
      cuts = findCuts();
    }
    return cuts;
  }

  private int[] findCuts() {
    boolean[] chosen = new boolean[arbor.size()];
    for (ReviewPlace place : listed) {
      chosen[arbor.nearest(arbor.gauge.inGrains(place.position()))] = true;
    }
    for (Arbor other : others) {
      for (int tip : other.tips) {
        int node = arbor.nearest(other.at(tip));
        if (node != Arbor.NONE) {
          chosen[node] = true;
        }
      }
      if (other.isCell()) {
        touches(other).forEach(touch -> chosen[touch.node()] = true);
      }
    }
    double[] straightness = new double[arbor.size()];
    for (int node = 0; node < arbor.size(); node++) {
      straightness[node] = straightness(node);
    }
    IntList found = new IntList();
    for (int edge = 1; edge < arbor.size(); edge++) {
      int parent = arbor.parent(edge);
      if (parent != Arbor.NONE && isSubstantial(Part.beyond(arbor, edge))) {
        boolean kink =
            straightness[parent] < KINK
                && straightness[parent] < straightness[edge]
                && straightness[parent] <= straightness[Math.max(0, arbor.parent(parent))];
        if (kink || chosen[parent] || arbor.beginsBranch(edge)) {
          found.add(edge);
        }
      }
    }
    return found.toArray();
  }

  private double straightness(int node) {
    return arbor.parent(node) == Arbor.NONE || arbor.end(node) == node + 1 || arbor.isFork(node)
        ? 1
        : -Stretch.back(arbor, node, KINK_GRAINS)
            .heading(KINK_GRAINS)
            .dot(Part.beyond(arbor, node).course(KINK_GRAINS).heading(KINK_GRAINS));
  }

  private boolean isSubstantial(Part part) {
    return part.cableUm() >= LEAST_GRAINS * arbor.gauge.grainUm();
  }

  private List<Touch> touches(Arbor host) {
    return touches.computeIfAbsent(host, unused -> Touch.between(arbor, host));
  }

  /** What lies beside the arbor's tips is the same for every cut, and so is looked for once. */
  private List<Signs.Beside> atTips() {
    if (atTips == null) {
      atTips = Signs.besideTips(arbor, others);
    }
    return atTips;
  }

  float[] cutSigns(int edge) {
    return Signs.ofCut(arbor, edge, others, atTips(), listedAt(edge));
  }

  /** The logit of the share of the cable beyond an edge that cutting it puts right. */
  float stray(int edge) {
    return strays.computeIfAbsent(
        edge, unused -> Judge.named("stray", Signs.CUT_MEASURES).scorer().logit(cutSigns(edge)));
  }

  float[] joinSigns(Move move) {
    Part part = move.part();
    boolean taken = arbor.isCell() && part.cut() != Arbor.NONE;
    return Signs.ofJoin(move, taken ? stray(part.cut()) : 0, listedAt(part.start()));
  }

  /** The share of a move's cable that it is expected to put right. */
  float kinship(Move move) {
    return Judge.named("kin", Signs.JOIN_MEASURES).scorer().probability(joinSigns(move));
  }

  /** Every move to a host that is worth judging. */
  List<Move> moves(Arbor host) {
    Set<Move> moves = new LinkedHashSet<>();
    for (Touch touch : touches(host)) {
      int node = touch.node();
      IntList edges = arbor.isCell() ? cutsAbove(node) : cutsBeside(node);
      if (!arbor.hasSoma()) {
        edges.add(Arbor.NONE);
      }
      for (int i = 0; i < edges.size(); i++) {
        Part part = new Part(arbor, edges.get(i), node);
        if (isSubstantial(part)) {
          moves.add(new Move(part, host, touch.hostNode()));
        }
      }
    }
    return List.copyOf(moves);
  }

  private IntList cutsAbove(int node) {
    int[] all = cuts();
    List<Integer> above = new ArrayList<>();
    for (int i = all.length - 1; i >= 0; i--) {
      if (all[i] != node && arbor.leadsTo(all[i], node)) {
        above.add(all[i]);
      }
    }
    Set<Integer> tried = new LinkedHashSet<>();
    if (arbor.parent(node) != Arbor.NONE) {
      tried.add(node);
    }
    above.stream().filter(arbor::beginsBranch).limit(1).forEach(tried::add);
    above.sort(Comparator.comparingDouble(edge -> -stray(edge)));
    above.stream().limit(CUTS_TRIED).forEach(tried::add);
    IntList edges = new IntList();
    tried.forEach(edges::add);
    return edges;
  }

  /** Unassigned cable has no direction: either side of a touch, or up to a fork on either side. */
  private IntList cutsBeside(int node) {
    IntList edges = new IntList();
    IntList sides = arbor.neighbours(node);
    for (int i = 0; i < sides.size(); i++) {
      int before = node;
      int next = sides.get(i);
      if (sides.size() > 1) {
        edges.add(Math.max(before, next));
      }
      for (IntList on = arbor.neighbours(next); on.size() == 2; on = arbor.neighbours(next)) {
        int further = on.get(0) == before ? on.get(1) : on.get(0);
        before = next;
        next = further;
      }
      if (arbor.neighbours(next).size() > 2) {
        edges.add(Math.max(before, next));
      }
    }
    return edges;
  }
}
