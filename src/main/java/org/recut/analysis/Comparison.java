package org.recut.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.recut.base.Job;
import org.recut.tree.Forest;

/**
 * One group of cells, A, against another, B, which is the reference where there is one.
 *
 * @param cable all of A's cable against all of B's, if they lie in the same space
 * @param pairs the cells that are in both groups, if they lie in the same space
 * @param matching the mean over the pairs; with no pair, over cells of A against cells of B
 */
public record Comparison(
    Group a, Group b, Optional<CableScore> cable, List<Pair> pairs, Matching matching) {

  /** Of more combinations of cells than this, a fixed sample is matched. */
  private static final int MOST_COMBINATIONS = 400;

  /** Somas closer than this are at one place. */
  private static final double COINCIDENT = 1e-3;

  /** Whether two groups were traced in one image, so that their cable can be compared. */
  public enum SameSpace {
    /** Yes if they overlap, share a soma or are single cells, and were not centred one by one. */
    AUTO,
    YES,
    NO
  }

  /**
   * How to compare.
   *
   * @param tolerance cable within this distance of the other group's agrees
   * @param somaReach somas within this distance are the same cell's
   */
  public record Settings(
      Filtration filtration,
      Origin origin,
      SameSpace sameSpace,
      double tolerance,
      double somaReach) {}

  /** Cells, their barcodes, and their mean image on the joint limits of both groups. */
  public record Group(List<Cell> cells, List<Barcode> barcodes, PersistenceImage image) {}

  /** One cell as both groups have it. Its image distance is on the groups' joint limits. */
  public record Pair(SomaPair somas, CableScore cable, double imageDistance, Matching matching) {}

  /** The distances of {@link BarMatching}. */
  public record Matching(double bottleneck, double wasserstein) {
    static Matching of(Barcode a, Barcode b) {
      return new Matching(BarMatching.bottleneck(a, b), BarMatching.wasserstein(a, b));
    }

    static Matching mean(List<Matching> all) {
      return new Matching(
          all.stream().mapToDouble(Matching::bottleneck).average().orElseThrow(),
          all.stream().mapToDouble(Matching::wasserstein).average().orElseThrow());
    }
  }

  /** Compares two groups of at least one cell each. */
  public static Comparison of(List<Cell> a, List<Cell> b, Settings settings, Job job) {
    job.monitor().begin("Comparing", 0);
    List<Barcode> barsA = Barcode.of(a, settings.filtration, settings.origin, job);
    List<Barcode> barsB = Barcode.of(b, settings.filtration, settings.origin, job);
    PlaneLimits limits = PlaneLimits.of(Stream.concat(barsA.stream(), barsB.stream()).toList());
    List<PersistenceImage> imagesA = PersistenceImage.of(barsA, limits, job);
    List<PersistenceImage> imagesB = PersistenceImage.of(barsB, limits, job);
    Group groupA = new Group(a, barsA, PersistenceImage.mean(imagesA, limits));
    Group groupB = new Group(b, barsB, PersistenceImage.mean(imagesB, limits));

    List<Forest> treesA = Cell.forests(a);
    List<Forest> treesB = Cell.forests(b);
    // Two single cells are a pair wherever they are rooted.
    double reach = a.size() + b.size() == 2 ? Double.POSITIVE_INFINITY : settings.somaReach;
    List<SomaPair> somas = SomaPair.match(treesA, treesB, reach);
    if (!inSameSpace(treesA, treesB, somas, settings)) {
      return new Comparison(groupA, groupB, Optional.empty(), List.of(), across(barsA, barsB, job));
    }
    List<Pair> pairs =
        job.map(
            somas.size(),
            i -> {
              int first = somas.get(i).first();
              int second = somas.get(i).second();
              return new Pair(
                  somas.get(i),
                  CableScore.of(treesB.get(second), treesA.get(first), settings.tolerance),
                  imagesA.get(first).distance(imagesB.get(second)),
                  Matching.of(barsA.get(first), barsB.get(second)));
            });
    CableScore cable =
        a.size() + b.size() == 2
            ? pairs.get(0).cable
            : CableScore.of(treesB, treesA, settings.tolerance, job);
    Matching matching =
        pairs.isEmpty()
            ? across(barsA, barsB, job)
            : Matching.mean(pairs.stream().map(Pair::matching).toList());
    return new Comparison(groupA, groupB, Optional.of(cable), pairs, matching);
  }

  /** The distance between the two mean images. */
  public double imageDistance() {
    return a.image.distance(b.image);
  }

  private static boolean inSameSpace(
      List<Forest> a, List<Forest> b, List<SomaPair> somas, Settings settings) {
    if (settings.sameSpace != SameSpace.AUTO) {
      return settings.sameSpace == SameSpace.YES;
    }
    return Bounds.of(a).grown(settings.tolerance).meets(Bounds.of(b))
        && (!somas.isEmpty() || a.size() == 1 || b.size() == 1)
        && !centred(a)
        && !centred(b);
  }

  /** Archives move each cell's soma to the origin; no two somas of one image coincide. */
  private static boolean centred(List<Forest> cells) {
    return cells.stream().filter(cell -> SomaPair.somaOf(cell).length() < COINCIDENT).count() > 1;
  }

  private static Matching across(List<Barcode> a, List<Barcode> b, Job job) {
    long all = (long) a.size() * b.size();
    long[] chosen =
        all <= MOST_COMBINATIONS
            ? LongStream.range(0, all).toArray()
            : new Random(0).longs(0, all).distinct().limit(MOST_COMBINATIONS).toArray();
    return Matching.mean(
        job.map(
            chosen.length,
            i ->
                Matching.of(
                    a.get((int) (chosen[i] / b.size())), b.get((int) (chosen[i] % b.size())))));
  }
}
