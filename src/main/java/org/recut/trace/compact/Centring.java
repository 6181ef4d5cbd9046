package org.recut.trace.compact;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.Arrays;
import org.recut.grid.Accessor;
import org.recut.grid.Patch;
import org.recut.grid.Voxel;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/** Places a node on its neurite's axis, and measures its radius, to a fraction of a voxel. */
final class Centring {
  /** The half width at half height of a Gaussian, in its standard deviations. */
  private static final double HALF_WIDTH = 1.1774;

  /** The microscope's own blur is unknown; this is usual for a well sampled image. */
  private static final double POINT_SPREAD_VOXELS = 0.7;

  /** Seen through a long blur along z, a cylinder is half as bright at this share of its radius. */
  private static final double CHORD = 0.866;

  private final Signal signal;
  private final VoxelSize size;
  private final Accessor voxels;
  private final Patch patch;

  /** The light's weighted x, y and z, and its sum. */
  private final double[] sums = new double[4];

  Centring(Signal signal) {
    this.signal = signal;
    size = signal.frame().voxelSize();
    voxels = signal.accessor();
    patch = new Patch(signal.grid());
  }

  /** The centre of the light around a voxel, moved only across the neurite's unit direction. */
  Point centre(Voxel at, float depthUm, float brightness, Point along) {
    Voxel from = at;
    Point centre = shifted(from, depthUm, brightness, along);
    // In a thick, flat-topped trunk the light pulls only part of the way each time.
    for (int round = 0; round < 3 && depthUm > 3 * size.finest(); round++) {
      Voxel next = signal.frame().nearest(centre);
      int voxel = voxels.voxelAt(next);
      if (next.equals(from) || voxel == ABSENT || signal.brightness()[voxel] < brightness / 2) {
        break;
      }
      from = next;
      centre = shifted(from, depthUm, brightness, along);
    }
    return centre;
  }

  private Point shifted(Voxel at, float depthUm, float brightness, Point along) {
    double reach = Math.max(depthUm + size.finest(), 1.05 * size.coarsest());
    Arrays.fill(sums, 0);
    for (patch.start(signal.frame().around(at, reach)); patch.next(); ) {
      weigh(at, reach, brightness);
    }
    Point step = new Point(sums[0], sums[1], sums[2]).times(1 / sums[3]);
    return signal.frame().um(at).plus(step.minus(along.times(step.dot(along))));
  }

  private void weigh(Voxel at, double reach, float brightness) {
    float[] values = signal.brightness();
    for (int i = 0; i < patch.size(); i++) {
      double dx = (patch.x(i) - at.x()) * size.x();
      double dy = (patch.y(i) - at.y()) * size.y();
      double dz = (patch.z(i) - at.z()) * size.z();
      // A brighter neighbour may not pull the node to itself.
      double weight = Math.min(values[patch.voxel(i)], 1.3 * brightness) - 0.4 * brightness;
      if (weight > 0 && dx * dx + dy * dy + dz * dz <= reach * reach) {
        sums[0] += weight * dx;
        sums[1] += weight * dy;
        sums[2] += weight * dz;
        sums[3] += weight;
      }
    }
  }

  /**
   * Half the width at half height, across the neurite and within the plane, where the microscope is
   * sharpest; corrected for blur, which widens a thin neurite far more than a thick one.
   */
  double radius(Point centre, float depthUm, Point along) {
    Point across = new Point(-along.y(), along.x(), 0);
    across = across.length() < 0.1 ? new Point(1, 0, 0) : across.unit();
    double peak = sample(centre);
    double most = 1.5 * depthUm + size.finest();
    double width = fall(centre, across, peak, most) + fall(centre, across.times(-1), peak, most);
    double half = width / 2;
    double blur =
        HALF_WIDTH * Math.hypot(signal.smoothingUm(), POINT_SPREAD_VOXELS * size.finest());
    double ratio = blur * blur / (half * half);
    double sharp = half * Math.sqrt(Math.max(0, 1 - ratio * ratio));
    return Math.max(size.finest() / 2, Math.min(sharp / CHORD, sharp + size.finest() / 2));
  }

  private double fall(Point centre, Point direction, double peak, double mostUm) {
    double step = Math.max(size.finest() / 2, mostUm / 12);
    double before = peak;
    for (int i = 1; i * step < mostUm; i++) {
      double here = sample(centre.plus(direction.times(i * step)));
      if (here < peak / 2) {
        return step * (i - (peak / 2 - here) / (before - here));
      }
      before = here;
    }
    return peak > 0 ? mostUm : 0;
  }

  /** Bilinear within the nearest plane; the background is 0. */
  private double sample(Point at) {
    double u = at.x() / size.x();
    double v = at.y() / size.y();
    int x = (int) Math.floor(u);
    int y = (int) Math.floor(v);
    int z = (int) Math.round(at.z() / size.z());
    double upper = value(x, y, z) * (x + 1 - u) + value(x + 1, y, z) * (u - x);
    double lower = value(x, y + 1, z) * (x + 1 - u) + value(x + 1, y + 1, z) * (u - x);
    return upper * (y + 1 - v) + lower * (v - y);
  }

  private float value(int x, int y, int z) {
    int voxel = voxels.voxelAt(x, y, z);
    return voxel == ABSENT ? 0 : signal.brightness()[voxel];
  }
}
