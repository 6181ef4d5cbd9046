package org.recut.objects;

import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;
import org.recut.objects.mask.LabelledRuns;
import org.recut.objects.mask.RowRun;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * The geometry of one object.
 *
 * @param centroid in micrometres
 * @param surfaceUm2 two thirds of the area of its voxels' open faces, which is right on average
 *     over all orientations
 */
public record Shape(
    long voxels, double volumeUm3, double surfaceUm2, Point centroid, Box box, Ellipsoid axes) {
  /** The shape of each label. */
  static List<Shape> of(LabelledRuns labels, VoxelSize voxel, Job job) {
    Moments[] moments = new Moments[labels.count()];
    labels.forEach(
        labels.runs().size().box(),
        (label, x0, x1, y, z) -> {
          if (moments[label] == null) {
            moments[label] = new Moments(x0, y, z);
          }
          moments[label].add(x0, x1, y, z);
        });
    long[][] planes = labels.runs().planes();
    for (int z = 0; z < planes.length; z++) {
      job.checkCancelled();
      int[] own = labels.labels()[z];
      RowRun.pairs(
          planes[z],
          planes[z],
          1,
          0,
          (i, j, n) -> moments[own[i]].open[1] -= own[i] == own[j] ? n : 0);
      if (z > 0) {
        int[] below = labels.labels()[z - 1];
        RowRun.pairs(
            planes[z],
            planes[z - 1],
            0,
            0,
            (i, j, n) -> moments[own[i]].open[2] -= own[i] == below[j] ? n : 0);
      }
    }
    return job.map(moments.length, i -> moments[i].shape(voxel, planes.length == 1));
  }

  /** This shape, found in a region that was cropped, in the coordinates of the whole image. */
  Shape in(Region region) {
    Box moved = box.shift(region.box().x0(), region.box().y0(), region.box().z0());
    return new Shape(voxels, volumeUm3, surfaceUm2, centroid.plus(region.corner()), moved, axes);
  }

  /** The diameter of the ball with the same ratio of volume to surface. */
  double thicknessUm() {
    return 6 * volumeUm3 / surfaceUm2;
  }

  /** The surface of a ball of the same volume, over its own. */
  double sphericity() {
    return Math.cbrt(36 * Math.PI * volumeUm3 * volumeUm3) / surfaceUm2;
  }

  /** Sums taken from the object's first voxel, so that a far-off position costs no precision. */
  private static final class Moments {
    private final int[] origin;
    private final int[] low;
    private final int[] high;
    private final double[] firsts = new double[3];
    private final double[] seconds = new double[9];

    /** Along each axis, the pairs of faces that no voxel of the object covers. */
    private final long[] open = new long[3];

    private long count;

    Moments(int x, int y, int z) {
      origin = new int[] {x, y, z};
      low = origin.clone();
      high = origin.clone();
    }

    void add(int x0, int x1, int y, int z) {
      int length = x1 - x0;
      double[] middle = {(x0 + x1 - 1) / 2.0 - origin[0], y - origin[1], z - origin[2]};
      for (int axis = 0; axis < 3; axis++) {
        firsts[axis] += length * middle[axis];
        for (int other = 0; other < 3; other++) {
          seconds[3 * axis + other] += length * middle[axis] * middle[other];
        }
      }
      seconds[0] += length * ((double) length * length - 1) / 12;
      count += length;
      open[0]++;
      open[1] += length;
      open[2] += length;
      low[0] = Math.min(low[0], x0);
      low[1] = Math.min(low[1], y);
      high[0] = Math.max(high[0], x1);
      high[1] = Math.max(high[1], y + 1);
      high[2] = z + 1;
    }

    Shape shape(VoxelSize voxel, boolean planar) {
      double[] mean = Arrays.stream(firsts).map(sum -> sum / count).toArray();
      double voxelUm3 = voxel.x() * voxel.y() * voxel.z();
      double[][] covariance = new double[3][3];
      double faces = 0;
      for (int axis = 0; axis < 3; axis++) {
        faces += 2 * open[axis] * voxelUm3 / voxel.along(axis);
        for (int other = 0; other < 3; other++) {
          double inVoxels = seconds[3 * axis + other] / count - mean[axis] * mean[other];
          covariance[axis][other] = inVoxels * (voxel.along(axis) * voxel.along(other));
        }
      }
      return new Shape(
          count,
          count * voxelUm3,
          faces * 2 / 3,
          new Point(
              (origin[0] + mean[0]) * voxel.x(),
              (origin[1] + mean[1]) * voxel.y(),
              (origin[2] + mean[2]) * voxel.z()),
          new Box(low[0], low[1], low[2], high[0], high[1], high[2]),
          Ellipsoid.of(covariance, voxel.finest(), planar));
    }
  }
}
