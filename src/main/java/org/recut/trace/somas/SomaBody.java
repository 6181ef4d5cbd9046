package org.recut.trace.somas;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Patch;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.grid.VoxelList;
import org.recut.trace.signal.Climb;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Box;

/**
 * The voxels that a soma takes up, from which its fronts start. Nothing inside them is traced, so a
 * soma of any shape has no false branches.
 *
 * @param centre in the signal's frame
 * @param voxels none if there is no foreground near a seed
 */
public record SomaBody(Point centre, double radiusUm, int[] voxels) {
  /** How far from the foreground a seed may be put, in grains. */
  private static final double SNAP_GRAINS = 12;

  /** The body is what a ball of this share of its radius can reach from the centre. */
  private static final double OPENING = 0.5;

  private static final double MOST_RADII = 3;

  /** The body of each soma. */
  public static List<SomaBody> all(List<Soma> somas, Signal signal, Job job) {
    return job.map(somas.size(), i -> of(somas.get(i), somas, signal));
  }

  /** Finds the body of a soma that is given in the image's micrometres. */
  static SomaBody of(Soma soma, List<Soma> all, Signal signal) {
    float[] depths = signal.girths();
    Frame frame = signal.frame();
    Accessor voxels = signal.accessor();
    Point centre = frame.fromImage(soma.centre());
    Voxel start = nearest(centre, Math.max(soma.radiusUm(), SNAP_GRAINS * frame.grainUm()), signal);
    if (start == null) {
      return new SomaBody(centre, Math.max(soma.radiusUm(), frame.grainUm()), new int[0]);
    }
    Voxel peak = start;
    for (Voxel next = start;
        next != null && within(next, start, frame, voxels, depths);
        next = Climb.uphill(peak, voxels, depths)) {
      peak = next;
    }
    float depth = depths[voxels.voxelAt(peak)];
    double radius = soma.radiusUm() > 0 ? soma.radiusUm() : depth;
    if (Math.max(radius, depth) < Somas.DEFAULT_MIN_RADIUS_UM) {
      return new SomaBody(centre, radius, new int[] {voxels.voxelAt(peak)});
    }
    double reach = MOST_RADII * Math.max(radius, depth);
    List<Point> rivals =
        all.stream()
            .map(other -> frame.fromImage(other.centre()))
            .filter(other -> other.distance(centre) < 2 * reach)
            .toList();
    VoxelList.Admission own =
        (from, x, y, z) -> {
          Point at = frame.um(x, y, z);
          double distance = at.distance(centre);
          for (Point rival : rivals) {
            if (rival.distance(at) < distance) {
              return false;
            }
          }
          return distance <= reach;
        };
    VoxelList body = open(peak, OPENING * depth, own, signal, depths);
    // A given radius may be greater than the body that shows, as when its wall is in pieces.
    Box ball = frame.around(frame.nearest(centre), radius + frame.voxelSize().coarsest());
    Patch near = new Patch(signal.grid());
    for (near.start(ball); near.next(); ) {
      for (int i = 0; i < near.size(); i++) {
        Voxel at = near.position(i);
        if (frame.um(at).distance(centre) <= radius && own.admits(0, at.x(), at.y(), at.z())) {
          body.add(at);
        }
      }
    }
    int[] members = new int[body.size()];
    for (int i = 0; i < members.length; i++) {
      members[i] = voxels.voxelAt(body.get(i));
    }
    return new SomaBody(centre, radius, members);
  }

  /** The same body in a signal that has all the voxels of the grid that it was found in. */
  public SomaBody in(SparseGrid from, Signal to) {
    Accessor target = to.accessor();
    return new SomaBody(
        centre,
        radiusUm,
        Arrays.stream(voxels).map(voxel -> target.voxelAt(from.locate(voxel))).toArray());
  }

  /** A climb stays in the body that it started on while it gains about the depth that it walks. */
  private static boolean within(
      Voxel at, Voxel start, Frame frame, Accessor voxels, float[] depths) {
    return frame.distanceUm(start, at.x(), at.y(), at.z()) <= 1.5 * depths[voxels.voxelAt(at)];
  }

  /** The morphological opening around a peak: the deep core, and the skin within reach of it. */
  private static VoxelList open(
      Voxel peak, double ballUm, VoxelList.Admission own, Signal signal, float[] depths) {
    Accessor voxels = signal.accessor();
    Frame frame = signal.frame();
    VoxelList body =
        VoxelList.of(peak)
            .flood(
                (from, x, y, z) -> {
                  int voxel = voxels.voxelAt(x, y, z);
                  return voxel != ABSENT && depths[voxel] >= ballUm && own.admits(from, x, y, z);
                });
    IntList cores = new IntList();
    for (int i = 0; i < body.size(); i++) {
      cores.add(i);
    }
    double skin = ballUm + 2 * frame.grainUm();
    return body.flood(
        (from, x, y, z) -> {
          int core = cores.get(from);
          boolean admitted =
              voxels.isActive(x, y, z)
                  && frame.distanceUm(body.get(core), x, y, z) <= skin
                  && own.admits(from, x, y, z);
          if (admitted) {
            cores.add(core);
          }
          return admitted;
        });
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
