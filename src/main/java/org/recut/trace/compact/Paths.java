package org.recut.trace.compact;

import static org.recut.trace.compact.VoxelTrees.NONE;

import java.util.ArrayList;
import java.util.List;
import org.recut.base.IntList;
import org.recut.grid.Directions;
import org.recut.grid.Voxel;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Upstream;
import org.recut.trace.signal.Signal;

/**
 * Chooses the paths that are kept of a voxel tree: the longest first, then each that reaches out of
 * what the kept ones {@link Cover cover}. Trees write only to their own voxels, so they are
 * compacted in parallel. One thread uses one of these.
 */
final class Paths {
  /** A path must stick out by this many grains to be kept. */
  private static final double PROTRUSION_GRAINS = 1.2;

  /** A tip is where the brightness has fallen to this share of that just behind it. */
  private static final double TIP_SHARE = 0.7;

  /** A tip is at least this share of the neurite's depth short of the farthest voxel. */
  private static final double TIP_DEPTH = 0.5;

  private final Signal signal;
  private final byte[] directions;
  private final float[] stepLengths;
  private final float[] depths;
  private final int[] owners;
  private final Upstream walker;
  private final Cover cover;

  /** The path under consideration, from its tip to just before the node that it joins. */
  private final IntList path = new IntList();

  private final List<Voxel> positions = new ArrayList<>();

  /** The arrays are those of {@link Cover}. */
  Paths(Connected connected, float[] depths, int[] trees, int[] owners) {
    signal = connected.signal();
    directions = connected.parents();
    stepLengths = Directions.lengths(signal.frame().voxelSize());
    this.depths = depths;
    this.owners = owners;
    walker = new Upstream(connected);
    cover = new Cover(signal, depths, trees, owners);
  }

  /** The nodes of the tree that starts at a source voxel, or at a soma if that is NONE. */
  Nodes of(int source, int[] tips) {
    Nodes nodes = new Nodes();
    nodes.add(source, source == NONE ? new Voxel(0, 0, 0) : signal.grid().locate(source), NONE);
    if (source != NONE) {
      cover.claim(nodes, 0);
    }
    for (int tip : tips) {
      if (owners[tip] == NONE
          && follow(tip, nodes) >= PROTRUSION_GRAINS * signal.frame().grainUm()) {
        keep(nodes, walker.isAtSource() ? 0 : owners[walker.voxel()]);
      }
    }
    return nodes;
  }

  /** Walks from a tip to a kept node, and returns the length of what nothing covers. */
  private double follow(int tip, Nodes nodes) {
    path.clear();
    positions.clear();
    double protrusion = 0;
    for (int voxel = walker.from(tip).voxel(); !walker.isAtSource(); voxel = walker.step()) {
      if (owners[voxel] == NONE) {
        protrusion += step(voxel);
      } else if (nodes.voxel(owners[voxel]) == voxel) {
        break;
      }
      path.add(voxel);
      positions.add(walker.position());
    }
    return protrusion;
  }

  /** The distance from a voxel to its parent. */
  private float step(int voxel) {
    return stepLengths[directions[voxel]];
  }

  private void keep(Nodes nodes, int joins) {
    int tip = 0;
    for (double beyond = 0; tip + 1 < path.size() && isCap(tip, beyond); tip++) {
      beyond += step(path.get(tip));
    }
    // The front may have run beside a kept path for a while; the fork is where it leaves that.
    int first = path.size() - 1;
    while (first > tip && isWithinBody(first - 1, nodes)) {
      first--;
    }
    int node = first < path.size() - 1 ? owners[path.get(first)] : joins;
    int from = nodes.size();
    for (int i = first; i >= tip; i--) {
      node = nodes.add(path.get(i), positions.get(i), node);
    }
    cover.claim(nodes, from);
    for (int i = 0; i < tip; i++) {
      owners[path.get(i)] = owners[path.get(i)] == NONE ? node : owners[path.get(i)];
    }
  }

  private boolean isWithinBody(int place, Nodes nodes) {
    int node = owners[path.get(place)];
    return node > 0
        && signal
                .frame()
                .distanceUm(positions.get(place), nodes.x(node), nodes.y(node), nodes.z(node))
            <= depths[nodes.voxel(node)];
  }

  /** The farthest voxel is on the rim of the blur around an end, beyond the end itself. */
  private boolean isCap(int at, double beyond) {
    int voxel = path.get(at);
    for (int i = at + 1; i < Math.min(path.size(), at + 4); i++) {
      int behind = path.get(i);
      if (signal.brightness()[voxel] < TIP_SHARE * signal.brightness()[behind]
              && beyond < 1.5 * depths[behind]
          || beyond < TIP_DEPTH * depths[behind]) {
        return true;
      }
    }
    return false;
  }
}
