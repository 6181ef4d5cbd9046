package org.recut.trace.connect;

import java.util.ArrayList;
import java.util.List;
import org.recut.grid.Accessor;
import org.recut.grid.Directions;
import org.recut.grid.Patch;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaShape;
import org.recut.tree.Point;

/**
 * Bridges to a body the neurites that stop just short of it, as they do where its light raises the
 * local background. A fibre that passes by does not point at the body, and is left alone.
 */
final class Stumps {
  /** The widest gap, in grains or as a share of the body's radius if that is more. */
  private static final double GAP_GRAINS = 8;

  private static final double GAP_SHARE = 0.8;

  /** A piece is followed for so many grains from its end, and must be half as long. */
  private static final double LOOK_GRAINS = 10;

  /** On average, its voxels lie at least this straight outward from its end: a cosine. */
  private static final double OUTWARD = 0.62;

  /** The brightness of such a bridge, as a share of its neurite's. */
  private static final float SUPPORT = 0.5f;

  private final SomaShape shape;
  private final VoxelList body;
  private final VoxelList bridged;
  private final Frame frame;
  private final Accessor voxels;
  private final double gapUm;
  private final double lookUm;

  /** The voxels of a bridge, and the foreground voxel that it leads from. */
  record Stump(Voxel end, List<Voxel> gap, float support) {}

  private Stumps(SomaShape shape, VoxelList body, VoxelList bridged, Signal signal) {
    this.shape = shape;
    this.body = body;
    this.bridged = bridged;
    frame = signal.frame();
    voxels = signal.accessor();
    gapUm = Math.max(GAP_GRAINS * frame.grainUm(), GAP_SHARE * shape.radiusUm());
    lookUm = LOOK_GRAINS * frame.grainUm();
  }

  /** The stumps around a body that neither foreground nor the voxels of a bridge join to it. */
  static List<Stump> around(SomaShape shape, VoxelList body, VoxelList bridged, Signal signal) {
    Stumps stumps = new Stumps(shape, body, bridged, signal);
    double reach = Math.max(shape.longestUm(), shape.halfDepthUm()) + stumps.gapUm;
    List<Stump> found = new ArrayList<>();
    VoxelList seen = new VoxelList();
    Patch near = new Patch(signal.grid());
    for (near.start(signal.frame().around(signal.frame().nearest(shape.centre()), reach));
        near.next(); ) {
      for (int i = 0; i < near.size(); i++) {
        Voxel at = near.position(i);
        if (!body.contains(at.x(), at.y(), at.z())
            && !seen.contains(at.x(), at.y(), at.z())
            && stumps.beyondUm(at) <= stumps.gapUm) {
          stumps.follow(at, seen, found);
        }
      }
    }
    return found;
  }

  /** How far outside the shape a voxel is. */
  private double beyondUm(Voxel at) {
    Point position = frame.um(at);
    return position.distance(shape.centre()) * (1 - 1 / Math.max(1, shape.outwardness(position)));
  }

  /** Floods the piece that a voxel is in, near the body, and adds it if it is a stump. */
  private void follow(Voxel first, VoxelList seen, List<Stump> found) {
    int from = seen.size();
    seen.add(first);
    boolean touches = false;
    Voxel end = first;
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < seen.size(); i++) {
      Voxel at = seen.get(i);
      double beyond = beyondUm(at);
      if (beyond < least && voxels.isActive(at.x(), at.y(), at.z())) {
        least = beyond;
        end = at;
      }
      touches |= beyond <= gapUm + lookUm && spread(at, seen);
    }
    if (!touches && pointsOutward(end, seen, from)) {
      List<Voxel> gap = new ArrayList<>();
      for (Voxel at : Bridge.line(end, frame.nearest(shape.centre()))) {
        if (body.contains(at.x(), at.y(), at.z())) {
          found.add(new Stump(end, gap, SUPPORT));
          return;
        }
        gap.add(at);
      }
    }
  }

  /** Adds a voxel's neighbours to a flood, and says whether any is in the body. */
  private boolean spread(Voxel at, VoxelList seen) {
    boolean touches = false;
    for (int d = 0; d < Directions.COUNT; d++) {
      int x = at.x() + Directions.dx(d);
      int y = at.y() + Directions.dy(d);
      int z = at.z() + Directions.dz(d);
      if (body.contains(x, y, z)) {
        touches = true;
      } else if (voxels.isActive(x, y, z) || bridged.contains(x, y, z)) {
        seen.add(x, y, z);
      }
    }
    return touches;
  }

  private boolean pointsOutward(Voxel end, VoxelList seen, int from) {
    Point tip = frame.um(end);
    Point outward = tip.minus(shape.centre()).unit();
    double along = 0;
    double lengths = 0;
    double farthest = 0;
    for (int i = from; i < seen.size(); i++) {
      Point step = frame.um(seen.get(i)).minus(tip);
      if (step.length() <= lookUm) {
        along += step.dot(outward);
        lengths += step.length();
        farthest = Math.max(farthest, step.dot(outward));
      }
    }
    return farthest >= lookUm / 2 && along >= OUTWARD * lengths;
  }
}
