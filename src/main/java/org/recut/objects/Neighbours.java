package org.recut.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.neighborsearch.KNearestNeighborSearchOnKDTree;
import net.imglib2.neighborsearch.RadiusNeighborSearchOnKDTree;
import org.recut.tree.Point;

/** Questions about the centres of objects. */
public final class Neighbours {
  private Neighbours() {}

  /** For each point the distance to the nearest other one; nothing for fewer than two points. */
  public static double[] nearest(List<Point> points) {
    if (points.size() < 2) {
      return new double[0];
    }
    var search = new KNearestNeighborSearchOnKDTree<>(tree(points), 2);
    double[] distances = new double[points.size()];
    for (int i = 0; i < distances.length; i++) {
      search.search(real(points.get(i)));
      distances[i] = search.getDistance(1);
    }
    return distances;
  }

  /**
   * Pairs points one to one, the closest first, up to a distance.
   *
   * @return for each found point the index of its reference point, or -1
   */
  public static int[] match(List<Point> found, List<Point> reference, double tolerance) {
    record Pair(int found, int reference, double distance) {}
    List<Pair> pairs = new ArrayList<>();
    if (!found.isEmpty()) {
      var search = new RadiusNeighborSearchOnKDTree<>(tree(found));
      for (int i = 0; i < reference.size(); i++) {
        search.search(real(reference.get(i)), tolerance, false);
        for (int near = 0; near < search.numNeighbors(); near++) {
          pairs.add(new Pair(search.getSampler(near).get(), i, search.getDistance(near)));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::distance).thenComparingInt(Pair::found));
    int[] partners = new int[found.size()];
    Arrays.fill(partners, -1);
    boolean[] taken = new boolean[reference.size()];
    for (Pair pair : pairs) {
      if (partners[pair.found] < 0 && !taken[pair.reference]) {
        partners[pair.found] = pair.reference;
        taken[pair.reference] = true;
      }
    }
    return partners;
  }

  private static KDTree<Integer> tree(List<Point> points) {
    return new KDTree<>(
        IntStream.range(0, points.size()).boxed().toList(),
        points.stream().map(Neighbours::real).toList());
  }

  private static RealPoint real(Point point) {
    return new RealPoint(point.x(), point.y(), point.z());
  }
}
