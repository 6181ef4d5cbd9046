package org.recut.correct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.learn.Judge;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/**
 * All that might be corrected about one cell: branches to cut off or to give to a neighbour, and
 * unassigned cable to take. They are judged once, and sifted anew after each decision.
 */
final class Proposals {
  /** An offer that is expected to put right fewer grains than this is not worth a look. */
  private static final double LEAST_GAIN = 1;

  /**
   * Cable that hangs from the wrong branch of its own cell counts for this share of cable that is
   * in the wrong cell: the cell's length and reach are right either way.
   */
  private static final double OWN_CELL = 0.01;

  /** Cable that has a cell is not offered to another across more grains of empty image. */
  private static final double WIDEST_GAP = 15;

  final Arbor cell;

  /** The arbors that the offers depend on, besides the cell. */
  final List<Arbor> neighbours;

  private final List<Offer> offers = new ArrayList<>();

  Proposals(Arbor cell, TreeSource trees) {
    this.cell = cell;
    Inquiry own = Inquiry.of(cell, trees);
    neighbours = own.others;
    for (int edge : own.cuts()) {
      Part part = Part.beyond(cell, edge);
      offers.add(
          new Offer(part, Optional.empty(), Judge.probability(own.stray(edge)) * part.cableUm()));
    }
    for (Arbor other : neighbours) {
      Inquiry source = other.isCell() ? own : new Inquiry(other, List.of(), own.listed());
      for (Move move : source.moves(other.isCell() ? other : cell)) {
        if (!other.isCell() || move.darkGap() <= WIDEST_GAP) {
          offers.add(
              new Offer(move.part(), Optional.of(move), source.kinship(move) * stakeUm(move)));
        }
      }
    }
    own.listed().forEach(this::rewire);
  }

  /** How many corrections have been judged, which is a measure of the work done. */
  int judged() {
    return offers.size();
  }

  /** Cable in the wrong cell is an error twice: too much there, and missing here. */
  static double stakeUm(Move move) {
    return move.part().cableUm() * (move.part().arbor().isCell() ? 2 : 1);
  }

  /** Where separation had doubts and the cell meets itself, the cable may grow from there. */
  private void rewire(ReviewPlace place) {
    Point at = cell.gauge.inGrains(place.position());
    int node = cell.nearest(at);
    if (!place.reason().equals("crossing") && !place.reason().equals("contact")
        || cell.at(node).distance(at) > Touch.PASSING) {
      return;
    }
    int other = cell.nearest(at, it -> cell.pathBetween(it, node) > Touch.FARTHEST);
    if (other == Arbor.NONE || cell.at(other).distance(cell.at(node)) > Touch.PASSING) {
      return;
    }
    // The priority is a share of the cable that is in doubt, so that is the greater of the two.
    boolean first = cell.belowUm(node) >= cell.belowUm(other) && !cell.leadsTo(node, other);
    int edge = first || cell.leadsTo(other, node) ? node : other;
    if (cell.parent(edge) != Arbor.NONE) {
      Move move = new Move(Part.beyond(cell, edge), cell, edge == node ? other : node);
      offers.add(new Offer(move.part(), Optional.of(move), OWN_CELL * place.priority()));
    }
  }

  /** The best so many that are still open, each of them another question. */
  List<Question> open(List<Decision> decisions, int most) {
    Map<Arbor, Settled> settled = new HashMap<>();
    List<Offer> worthwhile = new ArrayList<>();
    for (Offer judged : offers) {
      Part part = judged.part();
      Settled known = settled.computeIfAbsent(part.arbor(), it -> new Settled(it, decisions));
      Offer offer =
          known.isFreed() && part.cut() == Arbor.NONE
              ? judged.worth(Heirs.probability(judged.move().orElseThrow()) * part.cableUm())
              : judged;
      if (offer.gainUm() >= LEAST_GAIN * cell.gauge.grainUm() && !known.rulesOut(offer)) {
        worthwhile.add(offer);
      }
    }
    worthwhile.sort(Comparator.comparingDouble(offer -> -offer.gainUm()));
    List<Offer> open = new ArrayList<>();
    for (int i = 0; i < worthwhile.size() && open.size() < most; i++) {
      Offer offer = worthwhile.get(i);
      if (open.stream()
          .noneMatch(
              it -> it.heir().equals(offer.heir()) && offer.fallsWith(it.part(), it.heir()))) {
        open.add(offer);
      }
    }
    return open.stream().map(Offer::question).toList();
  }
}
