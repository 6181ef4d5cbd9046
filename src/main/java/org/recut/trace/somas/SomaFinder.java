package org.recut.trace.somas;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.learn.Judge;
import org.recut.trace.somas.Sites.Site;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * Finds the bodies that may be somas, in the image's grey levels. The foreground only says where to
 * look ({@link Sites}). Each blob there is outlined in one plane ({@link Sighting}), and a first
 * judge discards most at a glance. The rest are looked at in depth ({@link Inspection}) and beside
 * their {@link Peers}, and a second judge gives each its probability.
 */
public final class SomaFinder {
  static final String GLANCE = "soma-glance";
  static final String JUDGE = "soma";
  static final int MEASUREMENTS = Inspection.MEASUREMENTS + Peers.MEASUREMENTS;

  /** What the first judge must give for a closer look. */
  private static final float WORTH_A_LOOK = 0.06f;

  /** Less probable bodies are not even worth a proofreader's time. */
  private static final double LEAST_PROBABILITY = 0.1;

  /** No other outline of a body this probable is tried. */
  private static final double CERTAIN = 0.95;

  /** Pixels beyond these sizes show no somas, so the voxel size must be wrong. */
  private static final double FINEST_UM = 0.02;

  private static final double COARSEST_UM = 8;

  private record Glanced(Sighting proposal, float probability) {}

  private SomaFinder() {}

  /**
   * The candidates, the most probable first. No two overlap.
   *
   * @param image bright on dark, on the foreground's lattice
   * @param calibrated whether its voxel size is known, so that a body's size in micrometres counts
   */
  public static List<SomaCandidate> find(
      Volume image, Foreground foreground, boolean calibrated, Job job) {
    return sight(image, foreground, calibrated, job).candidates();
  }

  /** The same, short of the last word on each body. */
  public static Sighted sight(Volume image, Foreground foreground, boolean calibrated, Job job) {
    double pixelUm = Section.pixelUm(image.voxelSize());
    boolean sized = calibrated && pixelUm >= FINEST_UM && pixelUm <= COARSEST_UM;
    List<Sighting> proposals = propose(image, foreground, sized, job);
    List<Sighting> promising = promising(proposals);
    Peers peers = new Peers(proposals, image.voxelSize());
    if (promising.isEmpty()) {
      return new Sighted(List.of(), peers);
    }
    Function<List<Sighting>, List<Sighted.Body>> inspect =
        some ->
            job.map(
                some.size(),
                i ->
                    Sighted.Body.of(
                        Inspection.of(image, some.get(i).outline(), some.get(i).z(), sized)));
    // A soma is proposed many times over. Once it is sure, the rest need no look.
    List<Sighting> first = apart(promising, SomaFinder::touches);
    List<Sighted.Body> bodies = new ArrayList<>(inspect.apply(first));
    Judge.Scorer scorer = Judge.named(JUDGE, MEASUREMENTS).scorer();
    List<SomaCandidate> judged =
        bodies.stream()
            .map(it -> new SomaCandidate(it.shape(), scorer.probability(it.measurements(peers))))
            .toList();
    bodies.addAll(inspect.apply(unsettled(promising, first, judged)));
    return new Sighted(bodies, peers);
  }

  static List<Sighting> propose(Volume image, Foreground foreground, boolean calibrated, Job job) {
    List<Site> sites = Sites.of(foreground, calibrated);
    long[] places = sites.stream().mapToLong(site -> place(site.bounds())).toArray();
    // Sites come by size and plane. By place, each chunk of the image is decoded once for all.
    int[] order =
        IntStream.range(0, sites.size())
            .boxed()
            .sorted(Comparator.comparingLong(site -> places[site]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<List<Sighting>> seen = new ArrayList<>(Collections.nCopies(order.length, List.of()));
    job.forEach(
        order.length, i -> seen.set(order[i], Sighting.at(sites.get(order[i]), image, calibrated)));
    return seen.stream().flatMap(List::stream).toList();
  }

  /** Rises along a curve that fills one cube after another, whatever their size. */
  private static long place(Box site) {
    long place = 0;
    for (int bit = 25; bit >= 5; bit--) {
      place =
          place << 3
              | (site.z0() >> bit & 1) << 2
              | (site.y0() >> bit & 1) << 1
              | site.x0() >> bit & 1;
    }
    return place;
  }

  /** Those that pass the first judge, with each body in only the best of its planes. */
  private static List<Sighting> promising(List<Sighting> proposals) {
    Judge.Scorer scorer = Judge.named(GLANCE, Appearance.MEASUREMENTS).scorer();
    List<Glanced> passed = new ArrayList<>();
    for (Sighting proposal : proposals) {
      float probability = scorer.probability(proposal.appearance().measurements());
      if (probability >= WORTH_A_LOOK) {
        passed.add(new Glanced(proposal, probability));
      }
    }
    passed.sort(Comparator.comparingDouble(glanced -> -glanced.probability));
    return apart(passed.stream().map(Glanced::proposal).toList(), SomaFinder::repeats);
  }

  /** The proposals that stand in a relation to none that is kept before them. */
  private static List<Sighting> apart(
      List<Sighting> proposals, BiPredicate<Sighting, Sighting> related) {
    double widest = 0;
    for (Sighting proposal : proposals) {
      widest = Math.max(widest, proposal.outline().radius);
    }
    Nearby<Sighting> near = new Nearby<>(2 * widest);
    List<Sighting> kept = new ArrayList<>();
    for (Sighting proposal : proposals) {
      boolean free = true;
      for (Sighting better : near.around(proposal.centre())) {
        free &= !related.test(proposal, better);
      }
      if (free) {
        near.add(proposal.centre(), proposal);
        kept.add(proposal);
      }
    }
    return kept;
  }

  /** The proposals that have not been inspected, and are no part of a body that is now certain. */
  private static List<Sighting> unsettled(
      List<Sighting> all, List<Sighting> inspected, List<SomaCandidate> judged) {
    Somas certain =
        new Somas(judged.stream().filter(it -> it.probability() >= CERTAIN).toList(), 0);
    Set<Sighting> done = Collections.newSetFromMap(new IdentityHashMap<>());
    done.addAll(inspected);
    List<Sighting> left = new ArrayList<>();
    for (Sighting proposal : all) {
      Optional<SomaCandidate> around = certain.at(proposal.centre());
      if (!done.contains(proposal)
          && (around.isEmpty()
              || proposal.outline().radius > 1.25 * around.get().shape().radiusUm())) {
        left.add(proposal);
      }
    }
    return left;
  }

  private static boolean touches(Sighting proposal, Sighting better) {
    return proposal.centre().distance(better.centre())
        < proposal.outline().radius + better.outline().radius;
  }

  private static boolean repeats(Sighting proposal, Sighting better) {
    double apart = Math.abs(proposal.centre().z() - better.centre().z());
    return apart <= 1.5 * better.outline().radius && better.isLike(proposal.outline());
  }

  /** The most probable of each set of overlapping bodies, the most probable first. */
  public static List<SomaCandidate> distinct(List<SomaCandidate> all) {
    List<SomaCandidate> sorted =
        all.stream()
            .filter(candidate -> candidate.probability() >= LEAST_PROBABILITY)
            .sorted(Comparator.comparingDouble(candidate -> -candidate.probability()))
            .toList();
    Nearby<SomaShape> kept = new Nearby<>(2 * SomaCandidate.widestUm(sorted));
    List<SomaCandidate> distinct = new ArrayList<>();
    for (SomaCandidate candidate : sorted) {
      SomaShape shape = candidate.shape();
      if (kept.around(shape.centre()).stream().noneMatch(shape::overlaps)) {
        kept.add(shape.centre(), shape);
        distinct.add(candidate);
      }
    }
    return distinct;
  }
}
