package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/**
 * The somas stage: chooses among the {@link SomaFinder}'s candidates, with no image. It also tells
 * later stages which candidate a soma or a seed lies in.
 */
public final class Somas {
  /** Below the smallest cell bodies, which are about 2 um in radius. */
  public static final double DEFAULT_MIN_RADIUS_UM = 1.5;

  /** A little above even odds, since a body's probability is that of the best of its outlines. */
  private static final double PROBABLE = 0.6;

  /** A seed that is this little outside a body was meant for it. */
  private static final double ON_THE_RIM = 1.2;

  private final List<SomaCandidate> candidates;
  private final double minRadiusUm;
  private final Nearby<SomaCandidate> nearby;

  /** Nothing under the radius will be taken for a cell body. */
  public Somas(List<SomaCandidate> candidates, double minRadiusUm) {
    this.candidates = List.copyOf(candidates);
    this.minRadiusUm = minRadiusUm;
    nearby = new Nearby<>(ON_THE_RIM * SomaCandidate.widestUm(candidates));
    candidates.forEach(candidate -> nearby.add(candidate.shape().centre(), candidate));
  }

  /** For a foreground in which no somas were sought. */
  public static Somas none() {
    return new Somas(List.of(), DEFAULT_MIN_RADIUS_UM);
  }

  public double minRadiusUm() {
    return minRadiusUm;
  }

  /** The candidates that are probable and large enough, largest first. */
  public List<Soma> chosen() {
    return chosenAnd(List.of());
  }

  /** The seeds, and after them the {@link #chosen} somas that hold no seed. */
  public List<Soma> chosenAnd(List<Soma> seeds) {
    List<Soma> all = new ArrayList<>(seeds);
    without(seeds).stream()
        .filter(it -> it.probability() >= PROBABLE && it.shape().radiusUm() >= minRadiusUm)
        .map(SomaCandidate::soma)
        .sorted(Comparator.comparingDouble(soma -> -soma.radiusUm()))
        .forEach(all::add);
    return all;
  }

  /** The candidates in which none of some somas lies. */
  List<SomaCandidate> without(List<Soma> somas) {
    Set<SomaCandidate> taken = new HashSet<>();
    somas.forEach(soma -> at(soma.centre()).ifPresent(taken::add));
    return candidates.stream().filter(candidate -> !taken.contains(candidate)).toList();
  }

  /** The candidate that a position lies in. */
  public Optional<SomaCandidate> at(Point position) {
    return nearby.around(position).stream()
        .filter(candidate -> candidate.shape().outwardness(position) <= ON_THE_RIM)
        .min(Comparator.comparingDouble(candidate -> candidate.shape().outwardness(position)));
  }

  /** The judge's probability for a soma that it found, and 1 for one that a person has placed. */
  public double probability(Soma soma) {
    return at(soma.centre())
        .filter(it -> it.shape().outwardness(soma.centre()) < 1e-3)
        .map(SomaCandidate::probability)
        .filter(probability -> probability >= PROBABLE)
        .orElse(1.0);
  }
}
