package org.recut.objects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recut.tree.Point;

/**
 * One class in a region: the objects whose centroids lie there, and the centrelines that do.
 *
 * @param nearestUm from each centroid to the nearest of its class, which may lie outside the region
 * @param centrelines absent if the class is not traced
 */
public record Census(
    String name,
    Region region,
    List<Point> centroids,
    double[] volumesUm3,
    double[] nearestUm,
    Optional<List<Segment>> centrelines) {
  private static final double UM3_PER_MM3 = 1e9;
  private static final double UM_PER_MM = 1e3;

  /** The census of all that was found in a region. */
  public static Census of(
      String name,
      Region region,
      List<Point> centroids,
      double[] volumesUm3,
      Optional<List<Segment>> centrelines) {
    return new Census(
        name, region, centroids, volumesUm3, Neighbours.nearest(centroids), centrelines);
  }

  /** The census of a part of this region. */
  public Census within(Region part) {
    int[] kept = IntStream.range(0, count()).filter(i -> part.contains(centroids.get(i))).toArray();
    return new Census(
        name,
        part,
        Arrays.stream(kept).mapToObj(centroids::get).toList(),
        Arrays.stream(kept).mapToDouble(i -> volumesUm3[i]).toArray(),
        Arrays.stream(kept)
            .filter(i -> i < nearestUm.length)
            .mapToDouble(i -> nearestUm[i])
            .toArray(),
        centrelines.map(all -> all.stream().map(part::clip).flatMap(Optional::stream).toList()));
  }

  public int count() {
    return centroids.size();
  }

  public double countPerMm3() {
    return count() * UM3_PER_MM3 / region.volumeUm3();
  }

  /** The length of the centrelines; NaN if the class is not traced. */
  public double lengthUm() {
    return centrelines
        .map(all -> all.stream().mapToDouble(Segment::lengthUm).sum())
        .orElse(Double.NaN);
  }

  public double lengthMmPerMm3() {
    return lengthUm() / UM_PER_MM * UM3_PER_MM3 / region.volumeUm3();
  }
}
