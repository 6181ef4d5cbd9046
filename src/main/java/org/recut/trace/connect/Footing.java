package org.recut.trace.connect;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.grid.Accessor;
import org.recut.grid.Patch;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.signal.Climb;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaShape;
import org.recut.trace.somas.Somas;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/**
 * What a soma or a seed stands on, in the signal's frame: a body, or one voxel of a neurite.
 *
 * @param shape empty on a neurite
 * @param start the voxel that its front starts from if it has no shape
 */
record Footing(Point centre, double radiusUm, Optional<SomaShape> shape, Voxel start) {
  /** How far from the foreground a seed may be put, in grains... */
  private static final double SNAP_GRAINS = 12;

  /** ...unless the foreground is on this many of its eight sides, and so the rim of a body. */
  private static final int RIM_SIDES = 7;

  private static final double RIM_GRAINS = 40;

  /** Foreground that keeps this share of its depth for so many radii is a trunk, and no body. */
  private static final double TRUNK_DEPTH = 0.7;

  private static final double TRUNK_RADII = 3;

  /** The footing of a soma that is given in the image's micrometres; empty in the dark. */
  static Optional<Footing> of(Soma soma, Somas found, Signal signal) {
    Frame frame = signal.frame();
    Point centre = frame.fromImage(soma.centre());
    Optional<SomaShape> seen =
        found
            .at(soma.centre())
            .map(SomaCandidate::shape)
            .filter(it -> Math.max(it.radiusUm(), soma.radiusUm()) >= found.minRadiusUm())
            .map(it -> it.widenedTo(soma.radiusUm()).at(frame.fromImage(it.centre())));
    if (seen.isPresent()) {
      double radius = soma.radiusUm() > 0 ? soma.radiusUm() : seen.get().radiusUm();
      return Optional.of(new Footing(centre, radius, seen, frame.nearest(centre)));
    }
    double snap = Math.max(soma.radiusUm(), SNAP_GRAINS * frame.grainUm());
    Voxel start = nearest(centre, Math.max(snap, RIM_GRAINS * frame.grainUm()), signal);
    if (start == null) {
      return Optional.empty();
    }
    double away = frame.um(start).distance(centre);
    if (away >= Math.max(found.minRadiusUm(), 3 * frame.grainUm())
        && isEnclosed(centre, away, signal)) {
      return Optional.of(ball(centre, centre, Math.max(soma.radiusUm(), away), start));
    }
    return away > snap
        ? Optional.empty()
        : Optional.of(onForeground(centre, soma.radiusUm(), start, found.minRadiusUm(), signal));
  }

  private static Footing ball(Point centre, Point middle, double radiusUm, Voxel start) {
    return new Footing(centre, radiusUm, Optional.of(SomaShape.ball(middle, radiusUm)), start);
  }

  /** With no candidate, the body is the given ball, or else the deepest one in the foreground. */
  private static Footing onForeground(
      Point centre, double givenUm, Voxel start, double minRadiusUm, Signal signal) {
    Frame frame = signal.frame();
    Accessor voxels = signal.accessor();
    float[] depths = signal.depths();
    Voxel peak = start;
    // A climb stays in the body that it started on while it gains about the depth that it walks.
    for (Voxel next = start;
        next != null
            && frame.distanceUm(start, next.x(), next.y(), next.z())
                <= 1.5 * depths[voxels.voxelAt(next)];
        next = Climb.uphill(peak, voxels, depths)) {
      peak = next;
    }
    float depth = depths[voxels.voxelAt(peak)];
    if (givenUm > 0 && givenUm >= minRadiusUm) {
      return ball(centre, centre, givenUm, peak);
    }
    double radius = givenUm > 0 ? givenUm : depth;
    boolean body = depth >= minRadiusUm && !isTrunk(peak, depth, signal);
    return new Footing(
        centre,
        radius,
        body ? Optional.of(SomaShape.ball(frame.um(peak), depth)) : Optional.empty(),
        peak);
  }

  private static boolean isTrunk(Voxel peak, float depth, Signal signal) {
    Accessor voxels = signal.accessor();
    boolean[] runsOn = {false};
    VoxelList.of(peak)
        .flood(
            (from, x, y, z) -> {
              int voxel = voxels.voxelAt(x, y, z);
              boolean deep = voxel != ABSENT && signal.depths()[voxel] >= TRUNK_DEPTH * depth;
              runsOn[0] |= deep && signal.frame().distanceUm(peak, x, y, z) > TRUNK_RADII * depth;
              return deep && !runsOn[0];
            });
    return runsOn[0];
  }

  private static boolean isEnclosed(Point centre, double awayUm, Signal signal) {
    Frame frame = signal.frame();
    Voxel middle = frame.nearest(centre);
    int sides = 0;
    Patch near = new Patch(signal.grid());
    for (near.start(frame.around(middle, 2 * awayUm).plane(middle.z())); near.next(); ) {
      for (int i = 0; i < near.size(); i++) {
        int dx = near.x(i) - middle.x();
        int dy = near.y(i) - middle.y();
        sides |= 1 << (dx < 0 ? 4 : 0) + (dy < 0 ? 2 : 0) + (Math.abs(dx) < Math.abs(dy) ? 1 : 0);
      }
    }
    return Integer.bitCount(sides) >= RIM_SIDES;
  }

  private static @Nullable Voxel nearest(Point centre, double reachUm, Signal signal) {
    Frame frame = signal.frame();
    Voxel middle = frame.nearest(centre);
    if (signal.accessor().voxelAt(middle) != ABSENT) {
      return middle;
    }
    Voxel best = null;
    double least = reachUm;
    Patch near = new Patch(signal.grid());
    for (near.start(frame.around(middle, reachUm)); near.next(); ) {
      for (int i = 0; i < near.size(); i++) {
        double distance = frame.um(near.position(i)).distance(centre);
        if (distance < least) {
          least = distance;
          best = near.position(i);
        }
      }
    }
    return best;
  }
}
