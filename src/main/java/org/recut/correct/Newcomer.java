package org.recut.correct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.recut.base.IntList;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaShape;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Gives a soma that was missed its cell. All that was traced in its body goes. Each neurite that
 * then ends at the body becomes a stem; one that another cell holds is handed over from where the
 * two most likely meet. Last, the cell takes what the judge of proposals is sure of.
 */
final class Newcomer {
  /** The ending of the name of a cell that has no soma. */
  private static final String NO_SOMA = "-no-soma";

  /** Blur lays a rim around a body, which is traced as if it were a neurite. */
  private static final double RIM = 1.2;

  /** A neurite that ends within this many grains of the rim was cut off there. */
  private static final double AT_RIM = 3;

  /** One that ends farther off, up to this many grains, must point at the body by this cosine. */
  private static final double IN_GLARE = 20;

  private static final double POINTING = 0.7;

  /** Stems that merge just outside the body skirt it within this many grains of the rim. */
  private static final double SKIRTING = 8;

  /** A piece with less cable than this, in grains, is a scrap of the rim. */
  private static final double LEAST_STEM = 8;

  /** The radius of a soma of which nothing is known, in grains. */
  private static final double UNKNOWN_RADIUS = 8;

  private static final int ROUNDS = 3;
  private static final double LIKELY = 0.5;

  private final Draft draft;
  private final TreeSource.Clues clues;
  private final Correction asked;
  private final Gauge gauge;
  private final SomaShape body;

  /** The places that have been weighed as stems. */
  private final Set<Point> weighed = new HashSet<>();

  private final Map<Arbor, Inquiry> inquiries = new HashMap<>();

  Newcomer(Draft draft, Correction asked) {
    this.draft = draft;
    clues = draft.clues();
    this.asked = asked;
    gauge = draft.gauge();
    body = body();
  }

  /** The body that the image showed there, unless that has a cell already; or else a ball. */
  private SomaShape body() {
    Point at = asked.at();
    List<Arbor> near = draft.near(at, Editor.AIM_GRAINS);
    for (Arbor other : near) {
      double apart = other.gauge.grainsBetween(other.um(0), at);
      if (other.hasSoma() && apart <= Math.max(2, 0.6 * other.radius(0))) {
        throw new Editor.Inapplicable(
            other.cell() + " has its soma there", "Give the centre of another cell body");
      }
    }
    Optional<SomaShape> seen =
        clues
            .bodies()
            .at(at)
            .map(SomaCandidate::shape)
            .filter(it -> near.stream().noneMatch(o -> o.hasSoma() && it.outwardness(o.um(0)) < 1));
    if (asked.radiusUm() > 0) {
      return seen.filter(it -> it.centre().distance(at) < gauge.grainUm())
          .filter(it -> Math.abs(it.radiusUm() - asked.radiusUm()) < gauge.grainUm())
          .orElseGet(() -> SomaShape.ball(at, asked.radiusUm()));
    }
    double usual =
        clues.usualRadiusUm() > 0 ? clues.usualRadiusUm() : UNKNOWN_RADIUS * gauge.grainUm();
    return seen.orElseGet(() -> SomaShape.ball(at, usual));
  }

  /** How many grains a place is outside the rim; less than 0 within it. */
  private double beyondRim(Point um) {
    double apart = um.distance(body.centre());
    double outward = Math.min(body.outwardness(um), apart / body.radiusUm());
    return outward == 0 ? -1 : gauge.grainsBetween(um, body.centre()) * (1 - RIM / outward);
  }

  private List<Arbor> near() {
    double longest = Math.max(body.longestUm(), body.halfDepthUm());
    return draft.near(body.centre(), RIM * longest / gauge.grainUm() + IN_GLARE);
  }

  Editor.Edit add(String freeName) {
    String name = freeName;
    for (Arbor arbor : near()) {
      // An arbor that had no soma has found it, and stays the cell that it was.
      boolean found = clear(arbor) && arbor.isCell() && !arbor.hasSoma();
      if (found && name.equals(freeName) && arbor.cell().endsWith(NO_SOMA)) {
        name = arbor.cell().substring(0, arbor.cell().length() - NO_SOMA.length());
      }
    }
    Forest.Builder soma = new Forest.Builder();
    soma.add(Forest.SOMA, body.centre(), body.radiusUm(), Forest.NONE);
    Arbor cell = draft.add(name, soma.build());
    for (Optional<Move> stem = nextStem(cell); stem.isPresent(); stem = nextStem(cell)) {
      cell = draft.make(stem.get());
    }
    for (int round = 0; round < ROUNDS; round++) {
      Arbor before = cell;
      cell = grown(cell);
      if (cell.equals(before)) {
        break;
      }
    }
    return draft.finish(
        Correction.addSoma(cell.um(0), cell.tree.radius(0)),
        name,
        name
            + (cell.size() > 1
                ? " is added, with " + Editor.um(cell.belowUm(0)) + " of cable."
                : " is added, but no traced neurite reaches it."));
  }

  /** Takes an arbor's nodes out of the body, and says whether there were any. */
  private boolean clear(Arbor arbor) {
    boolean[] inside = new boolean[arbor.size()];
    boolean any = false;
    for (int node = 0; node < arbor.size(); node++) {
      inside[node] =
          !arbor.isSoma(node)
              && arbor.um(node).distance(body.centre()) <= RIM * reachUm()
              && beyondRim(arbor.um(node)) < 0;
      any |= inside[node];
    }
    if (any) {
      Splice outside = new Splice();
      outside.add(arbor, node -> !inside[node], Arbor.NONE);
      draft.remove(arbor);
      for (Forest piece : outside.build().trees()) {
        if (piece.type(0) == Forest.SOMA && arbor.hasSoma()) {
          draft.add(arbor.cell(), piece);
        } else if (piece.cable() >= LEAST_STEM * gauge.grainUm()) {
          draft.add(Change.NO_CELL, piece);
        }
      }
    }
    return any;
  }

  private double reachUm() {
    return Math.max(body.longestUm(), body.halfDepthUm());
  }

  /**
   * Where cable comes nearest to the body.
   *
   * @param gap from the rim, in grains
   * @param pointing the cosine by which a tip points at the body; -1 for cable that only passes
   */
  private record Arrival(Arbor arbor, int node, double gap, double pointing) {
    boolean endsThere() {
      return pointing > -1 && gap <= AT_RIM || pointing >= POINTING;
    }
  }

  private List<Arrival> arrivals(Arbor arbor, Arbor cell) {
    List<Arrival> found = new ArrayList<>();
    double far = RIM * reachUm() + gauge.atMostUm(IN_GLARE);
    for (int node = arbor.hasSoma() ? 1 : 0; node < arbor.size(); node++) {
      if (arbor.um(node).distance(body.centre()) > far || weighed.contains(arbor.um(node))) {
        continue;
      }
      double gap = beyondRim(arbor.um(node));
      IntList beside = arbor.neighbours(node);
      if (beside.size() == 1 && gap <= IN_GLARE) {
        Point away = arbor.at(node).minus(cell.at(0)).unit();
        Point course = Part.whole(arbor, node).course(IN_GLARE).heading(IN_GLARE);
        found.add(new Arrival(arbor, node, gap, course.dot(away)));
      } else if (gap <= SKIRTING && !arbor.equals(cell)) {
        beside.retain(other -> beyondRim(arbor.um(other)) < gap);
        if (beside.isEmpty()) {
          found.add(new Arrival(arbor, node, gap, -1));
        }
      }
    }
    found.removeIf(it -> !it.endsThere() && it.gap > SKIRTING);
    return found;
  }

  private Optional<Move> nextStem(Arbor cell) {
    List<Arrival> all = new ArrayList<>();
    for (Arbor arbor : near()) {
      Optional<Move> shared = stemOfSharedBody(arbor, cell);
      if (shared.isPresent()) {
        return shared;
      }
      all.addAll(arrivals(arbor, cell));
    }
    all.sort(Comparator.comparingDouble(it -> it.gap / IN_GLARE - it.pointing));
    for (Arrival it : all) {
      weighed.add(it.arbor.um(it.node));
      Optional<Move> move =
          partAt(it, cell)
              .filter(part -> part.cableUm() >= LEAST_STEM * gauge.grainUm())
              .map(part -> new Move(part, cell, 0));
      if (move.isPresent()) {
        return move;
      }
    }
    return Optional.empty();
  }

  /** Cable that only skirts the body may be passing by, and needs more to speak for it. */
  private Optional<Part> partAt(Arrival it, Arbor cell) {
    if (it.arbor.hasSoma()) {
      Inquiry inquiry = inquiries.computeIfAbsent(it.arbor, arbor -> Inquiry.of(arbor, draft));
      return Border.between(inquiry, it.node, cell.at(0), it.endsThere());
    }
    return Optional.of(Part.whole(it.arbor, it.node))
        .filter(part -> it.endsThere() || Heirs.probability(new Move(part, cell, 0)) > LIKELY);
  }

  /** Where two cell bodies were taken for one, each has the stems on its own side. */
  private Optional<Move> stemOfSharedBody(Arbor other, Arbor cell) {
    boolean touches = other.at(0).distance(cell.at(0)) <= RIM * (other.radius(0) + cell.radius(0));
    if (touches && other.hasSoma() && !other.equals(cell)) {
      for (int stem = 1; stem < other.end(0); stem = other.end(stem)) {
        if (other.at(stem).distance(cell.at(0)) < other.at(stem).distance(other.at(0))) {
          return Optional.of(new Move(Part.beyond(other, stem), cell, 0));
        }
      }
    }
    return Optional.empty();
  }

  /** The cell with the likeliest part of each neighbour, where that is likely. */
  private Arbor grown(Arbor before) {
    Arbor cell = before;
    Inquiry own = Inquiry.of(before, draft);
    for (Arbor other : own.others) {
      Inquiry inquiry =
          other.isCell() ? Inquiry.of(other, draft) : new Inquiry(other, List.of(), own.listed());
      Optional<Move> best = Optional.empty();
      double most = 0;
      for (Move move : inquiry.moves(cell)) {
        double gain = (inquiry.kinship(move) - LIKELY) * move.part().cableUm();
        if (gain > most && move.gap() <= Arbor.REACH) {
          most = gain;
          best = Optional.of(move);
        }
      }
      cell = best.isPresent() ? draft.make(best.get()) : cell;
    }
    return cell;
  }
}
