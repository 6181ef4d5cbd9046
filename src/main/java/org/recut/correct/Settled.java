package org.recut.correct;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.base.IntList;
import org.recut.tree.Point;

/** What a person's decisions have settled about one arbor, so that it is not asked again. */
final class Settled {
  private static final double NEAR_GRAINS = 2;

  private final Arbor arbor;

  /** Nodes that are the cell's, and with them their whole way from the root. */
  private final IntList owned = new IntList();

  private final List<Refusal> refusals = new ArrayList<>();

  /** Whether this is unassigned cable that a person has taken from a cell. */
  private boolean freed;

  private record Refusal(Part part, String heir) {}

  Settled(Arbor arbor, List<Decision> decisions) {
    this.arbor = arbor;
    decisions.forEach(this::learn);
  }

  private Optional<Spot> spot(Point um) {
    Point at = arbor.gauge.inGrains(um);
    boolean near =
        arbor.nearest(at) != Arbor.NONE
            || arbor.hasSoma() && at.distance(arbor.at(0)) < Touch.FARTHEST + arbor.radius(0);
    return near
        ? Spot.on(arbor, um, NEAR_GRAINS).filter(it -> it.edge() != Arbor.NONE)
        : Optional.empty();
  }

  private void learn(Decision decision) {
    Correction it = decision.correction();
    boolean own = arbor.isCell() && arbor.cell().equals(decision.cell());
    if (it.action() == Correction.Action.CUT && !decision.accepted() && own) {
      spot(it.at()).ifPresent(at -> keep(at.edge()));
    } else if (it.action() == Correction.Action.CUT && decision.accepted() && !own) {
      Optional<Spot> witness = spot(it.to());
      witness.ifPresent(at -> refusals.add(new Refusal(cutOff(at), decision.cell())));
      freed |= witness.isPresent() && !arbor.isCell() && !decision.cell().equals(Change.NO_CELL);
    } else if (it.action() == Correction.Action.JOIN && !decision.accepted()) {
      spot(it.to()).ifPresent(at -> refuse(at, it.severed(), decision.cell()));
    } else if (it.action() == Correction.Action.JOIN && own) {
      spot(it.to()).ifPresent(at -> keep(at.edge()));
    } else if (it.action() == Correction.Action.REMOVE_SOMA && decision.accepted()) {
      Point soma = arbor.gauge.inGrains(it.at());
      freed |= !arbor.isCell() && arbor.at(0).distance(soma) <= Touch.FARTHEST;
    } else if (it.action() == Correction.Action.GIVE && decision.accepted() && own) {
      spot(it.at()).ifPresent(at -> owned.add(at.edge()));
    }
  }

  private Part cutOff(Spot witness) {
    return arbor.hasSoma() ? Part.beyond(arbor, witness.edge()) : Part.whole(arbor, witness.node());
  }

  private void keep(int edge) {
    owned.add(edge);
    refusals.add(new Refusal(Part.beyond(arbor, edge), Change.NO_CELL));
  }

  private void refuse(Spot start, Optional<Point> severed, String heir) {
    int cut = severed.flatMap(this::spot).map(Spot::edge).orElse(Arbor.NONE);
    refusals.add(new Refusal(new Part(arbor, cut, start.node()), heir));
  }

  boolean isFreed() {
    return freed;
  }

  boolean rulesOut(Offer offer) {
    boolean leaves = arbor.isCell() && !offer.heir().equals(arbor.cell());
    for (int i = 0; leaves && i < owned.size(); i++) {
      if (offer.part().has(owned.get(i))) {
        return true;
      }
    }
    return refusals.stream()
        .anyMatch(
            it -> (leaves || it.heir.equals(offer.heir())) && offer.fallsWith(it.part, it.heir));
  }
}
