package org.recut.trace.compact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.grid.Voxel;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.somas.Nearby;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Tiles;
import org.recut.volume.VoxelSize;

/**
 * The nodes along the borders of the tiles that have been joined so far. Tiles come in rising
 * order, and one's nodes are forgotten once all its neighbours have come.
 */
final class Seams {
  /** In its own core a tile's word counts, so its node gives way only to one at the same place. */
  private static final double SAME_PLACE_VOXELS = 1;

  /** Beyond it, a node gives way to any within its radius, but at least and at most so far off. */
  private static final double LEAST_VOXELS = 2;

  private static final double MOST_VOXELS = 4;

  /** How deep into its core a tile's nodes may meet a neighbour's. */
  private static final int DEPTH = SkeletonPart.OVERLAP + (int) MOST_VOXELS + 2;

  private final Tiles tiles;
  private final VoxelSize voxel;
  private final Graph graph;
  private final Map<Integer, Nearby<Integer>> kept = new HashMap<>();
  private int forgotten;

  /** The nodes that a tile has put beyond its core, and that no later tile has met. */
  private final BitSet loose = new BitSet();

  private int tile;
  private Box inner = Size.ZERO.box();

  Seams(Tiles tiles, VoxelSize voxel, Graph graph) {
    this.tiles = tiles;
    this.voxel = voxel;
    this.graph = graph;
  }

  /** Goes on to a tile. */
  void begin(int next) {
    tile = next;
    Box core = tiles.core(next);
    inner =
        new Box(
            core.x0() + DEPTH,
            core.y0() + DEPTH,
            core.z0() + (tiles.across().z() > 1 ? DEPTH : -DEPTH),
            core.x1() - DEPTH,
            core.y1() - DEPTH,
            core.z1() - (tiles.across().z() > 1 ? DEPTH : -DEPTH));
    Size across = tiles.across();
    while (forgotten < next - (across.y() + 1L) * across.x() - 1) {
      kept.remove(forgotten++);
    }
  }

  boolean isOnASeam(Point at) {
    Voxel near = nearest(at);
    return !inner.contains(near.x(), near.y(), near.z());
  }

  boolean isInCore(Point at) {
    Voxel near = nearest(at);
    return tiles.at(near.x(), near.y(), near.z()) == tile;
  }

  private Voxel nearest(Point at) {
    return new Voxel(
        (int) Math.round(at.x() / voxel.x()),
        (int) Math.round(at.y() / voxel.y()),
        (int) Math.round(at.z() / voxel.z()));
  }

  /** Removes the ends that stick out into a tile which has traced nothing there. */
  void trim() {
    for (int first = loose.nextSetBit(0); first >= 0; first = loose.nextSetBit(first + 1)) {
      for (int node = first; loose.get(node) && graph.degree(node) == 1; ) {
        int link = graph.firstLink(node);
        node = graph.target(link);
        graph.cut(link);
      }
    }
  }

  /** Notes a node of this tile for those to come. */
  void keep(int node, Point at) {
    loose.set(node, !isInCore(at));
    kept.computeIfAbsent(tile, none -> new Nearby<>(MOST_VOXELS * voxel.coarsest())).add(at, node);
  }

  /** The node of an earlier tile that stands for the same stretch of neurite, or Graph.NONE. */
  int twin(Point at, double radiusUm) {
    List<Integer> near = new ArrayList<>();
    for (int other : tiles.meeting(nearest(at).around(DEPTH, DEPTH, DEPTH))) {
      Nearby<Integer> nodes = other < tile ? kept.get(other) : null;
      if (nodes != null) {
        near.addAll(nodes.around(at));
      }
    }
    boolean own = isInCore(at);
    int twin = Graph.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int node : near) {
      Point step = graph.position(node).minus(at);
      if (step.length() < least && isWithin(step, own, radiusUm)) {
        least = step.length();
        twin = node;
      }
    }
    if (twin != Graph.NONE) {
      loose.clear(twin);
    }
    return twin;
  }

  private boolean isWithin(Point step, boolean own, double radiusUm) {
    double x = step.x() / reach(own, radiusUm, voxel.x());
    double y = step.y() / reach(own, radiusUm, voxel.y());
    double z = step.z() / reach(own, radiusUm, voxel.z());
    return x * x + y * y + z * z <= 1;
  }

  private static double reach(boolean own, double radiusUm, double voxelUm) {
    return own
        ? SAME_PLACE_VOXELS * voxelUm
        : Math.min(MOST_VOXELS * voxelUm, Math.max(LEAST_VOXELS * voxelUm, radiusUm));
  }
}
