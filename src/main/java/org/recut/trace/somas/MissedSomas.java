package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.recut.base.Job;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/** The review places where a cell may be missing: bodies that were passed over, and lost seeds. */
public final class MissedSomas {
  /** What is at stake with a cell, in radii of its soma. */
  private static final double CELL_RADII = 20;

  /** A body is listed down to this share of the smallest radius. */
  private static final double NEARLY = 0.7;

  private MissedSomas() {}

  /**
   * The places, in no order.
   *
   * @param used the somas and seeds that the neurons were traced from
   */
  public static List<ReviewPlace> places(
      Somas somas, List<Soma> used, List<Forest> neurons, double grainUm, Job job) {
    List<SomaCandidate> missed =
        somas.without(used).stream()
            .filter(it -> it.shape().radiusUm() >= NEARLY * somas.minRadiusUm())
            .toList();
    Somas bodies = new Somas(missed, 0);
    List<Passage> passages = job.map(neurons.size(), i -> passage(neurons.get(i), bodies));
    Map<SomaCandidate, Integer> crossedBy = new HashMap<>();
    for (int i = 0; i < passages.size(); i++) {
      for (SomaCandidate body : passages.get(i).crossed) {
        crossedBy.putIfAbsent(body, i);
      }
    }
    List<ReviewPlace> places = new ArrayList<>();
    for (SomaCandidate body : missed) {
      int neuron = crossedBy.getOrDefault(body, ReviewPlace.NO_NEURON);
      double radius = body.shape().radiusUm();
      String detail =
          String.format(
              Locale.ROOT,
              "a body of radius %.1f um that was not taken for a soma, but may be one (%.0f %%)",
              radius,
              100 * body.probability());
      // A cell that is missed on a neuron also makes that neuron wrong.
      double stake = CELL_RADII * radius * (neuron == ReviewPlace.NO_NEURON ? 1 : 2);
      places.add(
          new ReviewPlace(
              body.shape().centre(), neuron, "soma", detail, body.probability() * stake));
    }
    Nearby<Passage> rooted = new Nearby<>(grainUm);
    passages.forEach(neuron -> rooted.add(neuron.root, neuron));
    for (Soma seed : used) {
      if (rooted.around(seed.centre()).isEmpty()) {
        places.add(
            new ReviewPlace(
                seed.centre(),
                ReviewPlace.NO_NEURON,
                "soma",
                "no foreground near this seed",
                CELL_RADII * CELL_RADII * grainUm));
      }
    }
    return places;
  }

  /** Where a neuron starts, and the bodies that it runs through. */
  private record Passage(Point root, Set<SomaCandidate> crossed) {}

  private static Passage passage(Forest neuron, Somas bodies) {
    Set<SomaCandidate> crossed = new HashSet<>();
    for (int node = 0; node < neuron.size(); node++) {
      bodies.at(neuron.position(node)).ifPresent(crossed::add);
    }
    return new Passage(neuron.position(0), crossed);
  }
}
