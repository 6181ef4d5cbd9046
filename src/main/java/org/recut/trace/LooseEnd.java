package org.recut.trace;

import static org.recut.grid.SparseGrid.ABSENT;

import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Components;
import org.recut.grid.LeafWindow;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.grid.Wavefront;
import org.recut.tree.Point;

/**
 * A place where the foreground stops, found without knowing any soma.
 *
 * @param at a voxel on the ridge, close to the end
 * @param heading the unit direction in which the neurite was going
 * @param certainty from 0 for a round speck or a bump, whose heading means nothing, to 1
 */
record LooseEnd(Voxel at, Point heading, double certainty) {
  /** The heading is taken over this much of the neurite. */
  private static final double TAIL_GRAINS = 8;

  /** Voxels that may be ends: in each component the first, and those locally farthest from it. */
  static int[] candidates(Signal signal, Components components, Job job) {
    Wavefront front =
        Wavefront.uniform(signal.grid(), LeafWindow.stepLengths(signal.frame().voxelSize()));
    front.march(components.firstVoxels(), job);
    float[] times = front.times();
    return LeafWindow.select(
        signal.grid(),
        job,
        (window, cell) -> {
          int voxel = window.voxel(cell);
          for (int around = window.occupied(cell);
              around != 0 && times[voxel] > 0;
              around &= around - 1) {
            int other = window.neighbour(cell, Integer.numberOfTrailingZeros(around));
            if (times[other] > times[voxel] || times[other] == times[voxel] && other < voxel) {
              return false;
            }
          }
          return true;
        });
  }

  /** Looks at the foreground behind an extreme voxel. */
  static LooseEnd at(Voxel extreme, Signal signal, Accessor voxels) {
    Frame frame = signal.frame();
    double reach = TAIL_GRAINS * frame.grainUm();
    VoxelList tail = connected(extreme, reach, frame, voxels);
    Point tip = centroid(tail, extreme, 0, 0.45 * reach, signal, voxels);
    Point behind = centroid(tail, extreme, 0.55 * reach, reach, signal, voxels);
    Point heading = (Double.isNaN(behind.x()) ? frame.um(extreme).minus(tip) : tip.minus(behind));
    double certainty = Double.isNaN(behind.x()) ? 0 : Math.min(1, heading.length() / (0.4 * reach));
    Voxel ridge = frame.nearest(tip);
    return new LooseEnd(
        voxels.voxelAt(ridge) == ABSENT ? extreme : ridge, heading.unit(), certainty);
  }

  /** The foreground that can be reached from a voxel without leaving a ball around it. */
  static VoxelList connected(Voxel from, double reachUm, Frame frame, Accessor voxels) {
    return VoxelList.of(from)
        .flood(
            (i, x, y, z) -> voxels.isActive(x, y, z) && frame.distanceUm(from, x, y, z) <= reachUm);
  }

  /** The centre of the light within a shell; not a number if there is none. */
  private static Point centroid(
      VoxelList list,
      Voxel centre,
      double innerUm,
      double outerUm,
      Signal signal,
      Accessor voxels) {
    double[] sums = new double[4];
    for (int i = 0; i < list.size(); i++) {
      double distance = signal.frame().distanceUm(centre, list.x(i), list.y(i), list.z(i));
      if (distance >= innerUm && distance <= outerUm) {
        double weight = signal.brightness()[voxels.voxelAt(list.x(i), list.y(i), list.z(i))];
        sums[0] += weight * list.x(i);
        sums[1] += weight * list.y(i);
        sums[2] += weight * list.z(i);
        sums[3] += weight;
      }
    }
    return signal.frame().um(sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]);
  }
}
