package org.recut.objects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.recut.base.Job;
import org.recut.objects.mask.Contact;
import org.recut.objects.mask.LabelledRuns;
import org.recut.objects.mask.RunMask;
import org.recut.objects.mask.Tiling;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * Objects against a list of true centres, paired one to one.
 *
 * @param outsideMask the objects without a centre whose centroid is not in the true mask either:
 *     lists of centres often leave out cells that the mask has
 */
public record CentreScore(int objects, int centres, int matched, int outsideMask) {
  /** Pairs centroids with centres that are at most so far away. Positions are in micrometres. */
  public static CentreScore of(
      List<Point> centroids,
      List<Point> centres,
      double toleranceUm,
      RunMask truth,
      VoxelSize voxel) {
    int[] partners = Neighbours.match(centroids, centres, toleranceUm);
    int matched = 0;
    int outside = 0;
    for (int i = 0; i < partners.length; i++) {
      int x = (int) Math.round(centroids.get(i).x() / voxel.x());
      int y = (int) Math.round(centroids.get(i).y() / voxel.y());
      int z = (int) Math.round(centroids.get(i).z() / voxel.z());
      matched += partners[i] >= 0 ? 1 : 0;
      outside += partners[i] < 0 && truth.isEmpty(new Box(x, y, z, x + 1, y + 1, z + 1)) ? 1 : 0;
    }
    return new CentreScore(centroids.size(), centres.size(), matched, outside);
  }

  /**
   * The centroid of each label of an image, or of each component if it has only one label.
   *
   * @param mask its voxels above 0
   */
  public static List<Point> centroids(Volume labels, RunMask mask, Job job) {
    Map<Double, Sum> sums = new TreeMap<>();
    Tiling.of(labels, Size.ZERO)
        .forEachSlab(
            "centroids",
            job,
            box -> sums(labels, mask, box),
            (slab, z) ->
                slab.forEach(
                    part -> part.forEach((label, sum) -> sums.merge(label, sum, Sum::plus))));
    VoxelSize voxel = labels.voxelSize();
    if (sums.size() == 1) {
      LabelledRuns components = LabelledRuns.components(mask, Contact.FULL, job);
      return Shape.of(components, voxel, job).stream().map(Shape::centroid).toList();
    }
    return sums.values().stream()
        .map(sum -> sum.position.times(1.0 / sum.voxels))
        .map(mean -> new Point(mean.x() * voxel.x(), mean.y() * voxel.y(), mean.z() * voxel.z()))
        .toList();
  }

  private static Map<Double, Sum> sums(Volume labels, RunMask mask, Box box) {
    Map<Double, Sum> sums = new HashMap<>();
    Block block = labels.read(box);
    mask.forEach(
        box,
        (index, x0, x1, y, z) -> {
          for (int x = x0; x < x1; x++) {
            sums.merge(block.get(block.index(x, y, z)), new Sum(1, new Point(x, y, z)), Sum::plus);
          }
        });
    return sums;
  }

  private record Sum(long voxels, Point position) {
    Sum plus(Sum other) {
      return new Sum(voxels + other.voxels, position.plus(other.position));
    }
  }
}
