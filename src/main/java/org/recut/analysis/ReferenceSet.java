package org.recut.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.recut.base.Job;

/**
 * The barcodes of cells that are known to be good, and how far from them a cell may lie.
 *
 * <p>The distance here is the Wasserstein distance divided by that of matching no bar at all: 0 for
 * equal barcodes, 1 for barcodes with nothing in common. Being relative, it lets a fragment stand
 * out as clearly as two merged cells do, whatever the size of the good cells.
 */
public final class ReferenceSet {
  /** With fewer cells the spread among them says nothing. */
  public static final int FEWEST = 3;

  /** With no margin, about one good cell in every n + 1 lies beyond a set of n. */
  private static final double MARGIN = 1.1;

  private final List<Barcode> good;

  /**
   * The good cell that a barcode is most like.
   *
   * @param cell its place in the set
   * @param distance from 0 to 1
   * @param unmatched twice the Wasserstein distance: roughly the length of bars that differs
   */
  public record Nearest(int cell, double distance, double unmatched) {}

  /** A set of at least {@link #FEWEST} cells. */
  public ReferenceSet(List<Barcode> good) {
    if (good.size() < FEWEST) {
      throw new IllegalArgumentException(good.size() + " reference cells");
    }
    this.good = List.copyOf(good);
  }

  /**
   * The distance beyond which a cell is unusual: a tenth more than any good cell lies from its
   * nearest fellow. That is capped at Tukey's upper fence, so that one odd cell in a large set does
   * not hide everything.
   */
  public double limit(Job job) {
    double[] distances = new double[good.size()];
    job.forEach(good.size(), i -> distances[i] = nearest(good.get(i), i).distance);
    Arrays.sort(distances);
    int last = distances.length - 1;
    double lower = distances[last / 4];
    double upper = distances[last - last / 4];
    return MARGIN * Math.min(distances[last], upper + 1.5 * (upper - lower));
  }

  public Nearest nearest(Barcode barcode) {
    return nearest(barcode, -1);
  }

  private Nearest nearest(Barcode barcode, int leftOut) {
    double length = barcode.totalLength();
    double[] scales = new double[good.size()];
    double[] floors = new double[good.size()];
    for (int i = 0; i < good.size(); i++) {
      scales[i] = Math.max(Double.MIN_NORMAL, (length + good.get(i).totalLength()) / 2);
      floors[i] = BarMatching.wassersteinFloor(barcode, good.get(i)) / scales[i];
    }
    List<Integer> likeliestFirst =
        IntStream.range(0, good.size())
            .filter(i -> i != leftOut)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> floors[i]))
            .toList();
    Nearest best = new Nearest(-1, Double.POSITIVE_INFINITY, 0);
    for (int i : likeliestFirst) {
      if (floors[i] >= best.distance) {
        break;
      }
      double cost = BarMatching.wasserstein(barcode, good.get(i));
      if (cost / scales[i] < best.distance) {
        best = new Nearest(i, cost / scales[i], 2 * cost);
      }
    }
    return best;
  }
}
