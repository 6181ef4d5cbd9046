package org.recut.trace.gaps;

import static org.recut.grid.SparseGrid.ABSENT;

import org.recut.base.Job;
import org.recut.grid.Brick;
import org.recut.grid.Components;
import org.recut.grid.Directions;
import org.recut.grid.Voxel;
import org.recut.grid.Wavefront;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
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

  /** An end with less certainty than this is a bump or a bead. */
  private static final double CERTAIN = 0.7;

  boolean isCertain() {
    return certainty > CERTAIN;
  }

  /** Voxels that may be ends: in each component the first, and those locally farthest from it. */
  static int[] candidates(Signal signal, Components components, Job job) {
    Wavefront front =
        Wavefront.uniform(signal.grid(), Directions.lengths(signal.frame().voxelSize()));
    front.march(components.firstVoxels(), job);
    return Brick.select(signal.grid(), job, (brick, cell) -> isExtreme(front, brick, cell)).stream()
        .toArray();
  }

  private static boolean isExtreme(Wavefront front, Brick brick, int cell) {
    float[] times = front.times();
    int voxel = brick.voxel(cell);
    if (front.upstream()[voxel] == Directions.NONE) {
      return true;
    }
    // The neighbour straight ahead is the likeliest to be farther.
    int onward = Directions.opposite(front.upstream()[voxel]);
    for (int i = 0; i < Directions.COUNT; i++) {
      int other = brick.neighbour(cell, (onward + i) % Directions.COUNT);
      if (other != ABSENT
          && (times[other] > times[voxel] || times[other] == times[voxel] && other < voxel)) {
        return false;
      }
    }
    return true;
  }

  /** Looks at the foreground behind an extreme voxel. */
  static LooseEnd at(Voxel extreme, Signal signal, Surroundings surroundings) {
    Frame frame = signal.frame();
    double reach = TAIL_GRAINS * frame.grainUm();
    // The light's weighted x, y and z, and its sum: near the tip, then farther back.
    double[] sums = new double[8];
    surroundings
        .around(extreme, reach)
        .forEach(
            true,
            (voxel, x, y, z) -> {
              int at = frame.distanceUm(extreme, x, y, z) < reach / 2 ? 0 : 4;
              double weight = signal.brightness()[voxel];
              sums[at] += weight * x;
              sums[at + 1] += weight * y;
              sums[at + 2] += weight * z;
              sums[at + 3] += weight;
            });
    Point tip = frame.um(sums[0], sums[1], sums[2]).times(1 / sums[3]);
    Voxel ridge = frame.nearest(tip);
    Voxel at = signal.grid().voxelAt(ridge.x(), ridge.y(), ridge.z()) == ABSENT ? extreme : ridge;
    if (sums[7] == 0) {
      return new LooseEnd(at, Point.ORIGIN, 0);
    }
    Point heading = tip.minus(frame.um(sums[4], sums[5], sums[6]).times(1 / sums[7]));
    return new LooseEnd(at, heading.unit(), Math.min(1, heading.length() / (0.4 * reach)));
  }
}
