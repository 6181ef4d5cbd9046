package org.recut.correct;

import java.util.List;
import java.util.Optional;
import org.recut.tree.Point;

/**
 * Works out what a correction does, from the trees around its places and no others. It changes
 * nothing itself. A correction that finds nothing to act on is {@link Inapplicable}.
 */
public final class Editor {
  /** A place that a person gives may be so many grains off the cable. */
  static final double AIM_GRAINS = 10;

  /** A place that was on the cable may be so many grains off that of another run. */
  private static final double DRIFT_GRAINS = 4;

  /** A cut is remembered with a place so far beyond it, which tells it from cable beside it. */
  private static final double WITNESS_GRAINS = 12;

  private final TreeSource trees;

  /**
   * A correction, worked out: which trees are to be replaced by which.
   *
   * @param decision with its places moved onto the cable, as it is to be remembered
   */
  public record Edit(Decision decision, List<Arbor> removed, List<Arbor> added, Change change) {}

  /** A correction finds nothing to act on. */
  public static final class Inapplicable extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final String why;
    private final String remedy;

    Inapplicable(String cause, String remedy) {
      super(cause);
      why = cause;
      this.remedy = remedy;
    }

    /** The cause, as a clause. */
    public String why() {
      return why;
    }

    public String remedy() {
      return remedy;
    }
  }

  public Editor(TreeSource trees) {
    this.trees = trees;
  }

  /**
   * The edit that a correction comes to.
   *
   * @param cell the name for a soma that is added. For a cut it is the only cell that may be cut,
   *     or {@link Change#NO_CELL} for any.
   */
  public Edit work(Correction correction, String cell) {
    Draft draft = new Draft(trees);
    return switch (correction.action()) {
      case ADD_SOMA -> new Newcomer(draft, correction).add(cell);
      case REMOVE_SOMA -> remove(draft, correction);
      case CUT -> cut(draft, correction, cell);
      case JOIN -> join(draft, correction);
      case GIVE -> give(draft, correction);
    };
  }

  static String um(double length) {
    return (length < 10 ? "" + Math.round(10 * length) / 10.0 : "" + Math.round(length)) + " um";
  }

  private List<Spot> spots(Point um) {
    List<Spot> spots = Spot.all(trees, um, AIM_GRAINS);
    if (spots.isEmpty()) {
      throw new Inapplicable(
          "nothing is traced within " + um(AIM_GRAINS * trees.gauge().grainUm()) + " of the place",
          "Give a place on a traced neurite, in voxels from 0");
    }
    return spots;
  }

  /** A cell with no soma may be rooted elsewhere after a rerun, so any of its cable names it. */
  private Arbor cellAt(Point root) {
    return Spot.all(trees, root, AIM_GRAINS).stream()
        .map(Spot::arbor)
        .filter(it -> it.isCell() && (!it.hasSoma() || isAtSoma(it, root)))
        .min((a, b) -> Double.compare(a.um(0).distance(root), b.um(0).distance(root)))
        .orElseThrow(
            () -> new Inapplicable("no cell has its soma there", "Name a cell of the run"));
  }

  private static boolean isAtSoma(Arbor cell, Point um) {
    return cell.gauge.grainsBetween(cell.um(0), um) <= Math.max(DRIFT_GRAINS, cell.radius(0));
  }

  private Edit remove(Draft draft, Correction correction) {
    Arbor cell = cellAt(correction.at());
    String heirs = new Heirs(draft).ofCell(cell);
    return draft.finish(
        Correction.removeSoma(cell.um(0)), cell.cell(), cell.cell() + " is removed." + heirs);
  }

  /** The correction that cuts an edge, as it is remembered. */
  static Correction cutAt(Arbor arbor, int edge) {
    Point witness = arbor.um(Part.beyond(arbor, edge).course(WITNESS_GRAINS).last());
    return new Correction(
        Correction.Action.CUT, arbor.middleUm(edge), witness, Optional.empty(), 0);
  }

  private Edit cut(Draft draft, Correction correction, String cell) {
    boolean remembered = !correction.to().equals(correction.at());
    Spot spot = remembered ? witnessed(correction, cell) : spots(correction.at()).get(0);
    Arbor arbor = spot.arbor();
    if (!remembered) {
      requireCable(spot);
    }
    Part part = Part.beyond(arbor, spot.edge());
    String summary;
    if (arbor.isCell()) {
      summary =
          um(part.cableUm())
              + " are cut from "
              + arbor.cell()
              + new Heirs(draft)
                  .ofBranch(part)
                  .map(heir -> " and go to " + heir + ".")
                  .orElse(" and left unassigned.");
    } else {
      draft.release(part);
      draft.note(Change.NO_CELL, Splice.of(part));
      summary = "The unassigned cable is cut in two.";
    }
    return draft.finish(cutAt(arbor, spot.edge()), arbor.cell(), summary);
  }

  private static void requireCable(Spot spot) {
    if (spot.edge() == Arbor.NONE || spot.arbor().isSoma(spot.node()) && spot.grains() == 0) {
      throw new Inapplicable(
          "the place is in the soma of " + spot.arbor().title(),
          "Give a place on a neurite, or remove that soma");
    }
  }

  /** The edge at a cut's place that leads to its witness. */
  private Spot witnessed(Correction correction, String cell) {
    Optional<Spot> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (Spot witness : Spot.all(trees, correction.to(), DRIFT_GRAINS)) {
      Arbor arbor = witness.arbor();
      Optional<Spot> spot =
          Spot.on(
                  arbor,
                  correction.at(),
                  DRIFT_GRAINS,
                  edge -> !arbor.hasSoma() || arbor.leadsTo(edge, witness.node()))
              .filter(it -> it.edge() != Arbor.NONE)
              .filter(it -> cell.equals(Change.NO_CELL) || cell.equals(arbor.cell()));
      if (spot.isPresent() && spot.get().grains() + witness.grains() < least) {
        least = spot.get().grains() + witness.grains();
        best = spot;
      }
    }
    return best.orElseThrow(
        () ->
            new Inapplicable(
                "the branch that it cuts off does not grow from there",
                "Look whether the place is right as it is"));
  }

  private Edit join(Draft draft, Correction correction) {
    Spot[] pair = likeliestPair(correction);
    // What has no soma joins what has one, and a soma is never a branch.
    boolean swap =
        pair[1].arbor().isSoma(pair[1].node())
            || correction.severed().isEmpty() && rank(pair[0].arbor()) < rank(pair[1].arbor())
            || pair[0].arbor().equals(pair[1].arbor())
                && pair[1].arbor().leadsTo(pair[1].node(), pair[0].node());
    Spot host = pair[swap ? 1 : 0];
    Spot end = pair[swap ? 0 : 1];
    Arbor source = end.arbor();
    if (source.isSoma(end.node())) {
      throw new Inapplicable("both places are in a soma", "Remove the soma that is none");
    }
    boolean own = source.equals(host.arbor());
    int cut = severed(correction, end, own);
    Move move = new Move(new Part(source, cut, end.node()), host.arbor(), host.node());
    if (own
        && (move.part().has(host.node())
            || source.pathBetween(host.node(), end.node()) <= move.gap() + 2 * DRIFT_GRAINS)) {
      throw new Inapplicable("the two places are joined already", "Give two that are not");
    }
    draft.make(move);
    return draft.finish(move.correction(), host.arbor().cell(), summary(move, source));
  }

  private static int rank(Arbor arbor) {
    return arbor.hasSoma() ? 2 : arbor.isCell() ? 1 : 0;
  }

  /** Where two trees touch, either place is on both; then two different trees are meant. */
  private Spot[] likeliestPair(Correction correction) {
    List<Spot> hosts = spots(correction.at());
    List<Spot> ends = spots(correction.to());
    Spot[] best = {hosts.get(0), ends.get(0)};
    double least = Double.POSITIVE_INFINITY;
    for (Spot end : ends) {
      double severed =
          correction
              .severed()
              .map(at -> Spot.on(end.arbor(), at, DRIFT_GRAINS).map(Spot::grains))
              .map(grains -> grains.orElse(DRIFT_GRAINS))
              .orElse(rank(end.arbor()) / 100.0);
      for (Spot host : hosts) {
        double same = host.arbor().equals(end.arbor()) ? 1 : 0;
        double cost = host.grains() + end.grains() + severed + same - rank(host.arbor()) / 100.0;
        if (cost < least) {
          least = cost;
          best = new Spot[] {host, end};
        }
      }
    }
    return best;
  }

  /** The edge at which joined cable leaves its tree, or NONE if all of that comes along. */
  private static int severed(Correction correction, Spot end, boolean own) {
    Arbor source = end.arbor();
    Optional<Integer> given =
        correction
            .severed()
            .flatMap(
                at ->
                    Spot.on(
                        source,
                        at,
                        DRIFT_GRAINS,
                        edge -> !source.hasSoma() || source.leadsTo(edge, end.node())))
            .map(Spot::edge)
            .filter(edge -> edge != Arbor.NONE);
    if (given.isPresent()) {
      return given.get();
    }
    if (!own && !source.hasSoma() || source.parent(end.node()) == Arbor.NONE) {
      return Arbor.NONE;
    }
    // A branch that is joined by its tip turns round; any other is cut where it is joined.
    return source.end(end.node()) == end.node() + 1 ? branchOf(source, end.node()) : end.node();
  }

  /** The first edge of the unbranched run that an edge is in. */
  private static int branchOf(Arbor arbor, int edge) {
    int first = edge;
    while (!arbor.beginsBranch(first)) {
      first = arbor.parent(first);
    }
    return first;
  }

  private Edit give(Draft draft, Correction correction) {
    Arbor host = cellAt(correction.to());
    List<Spot> spots = spots(correction.at());
    Spot spot =
        spots.stream()
            .filter(it -> !it.arbor().equals(host) && it.grains() <= spots.get(0).grains() + 1)
            .findFirst()
            .orElseThrow(
                () ->
                    new Inapplicable(
                        "the branch is " + host.cell() + "'s already",
                        "Give a place on another cell, or on unassigned cable"));
    requireCable(spot);
    Arbor source = spot.arbor();
    Part part =
        source.hasSoma()
            ? Part.beyond(source, handedOver(spot, host))
            : Part.whole(source, spot.node());
    Arbor piece =
        draft
            .release(part)
            .orElseThrow(
                () ->
                    new Inapplicable(
                        "the branch there has no length", "Give a place on a longer one"));
    Move move = Heirs.likeliest(Heirs.moves(piece, host)).orElseGet(() -> shortest(piece, host));
    draft.make(move);
    return draft.finish(
        Correction.give(source.middleUm(spot.edge()), host.um(0)),
        host.cell(),
        summary(move, source));
  }

  /** A branch begins at its fork, or where it has passed the cell that it is given to. */
  private static int handedOver(Spot spot, Arbor host) {
    Arbor source = spot.arbor();
    int first = branchOf(source, spot.edge());
    int edge = first;
    for (Touch touch : Touch.between(source, host)) {
      double gap = source.at(touch.node()).distance(host.at(touch.hostNode()));
      if (gap <= Touch.PASSING && source.leadsTo(touch.node(), spot.edge())) {
        edge = Math.max(edge, touch.node());
      }
    }
    return edge;
  }

  /** For cable that touches its host nowhere: from one of its ends, by the shortest line. */
  private static Move shortest(Arbor piece, Arbor host) {
    Move best = new Move(Part.whole(piece, 0), host, 0);
    for (int tip : piece.tips) {
      for (int node = 0; node < host.size(); node++) {
        Move move = new Move(Part.whole(piece, tip), host, node);
        best = move.gap() < best.gap() ? move : best;
      }
    }
    return best;
  }

  private static String summary(Move move, Arbor source) {
    String across =
        move.gap() > Arbor.REACH
            ? ", across a gap of " + um(move.gap() * source.gauge.grainUm()) + "."
            : ".";
    return um(move.part().cableUm())
        + " of "
        + source.title()
        + (source.equals(move.host())
            ? " now grow from another of its branches"
            : " are joined to " + move.host().title())
        + across;
  }
}
