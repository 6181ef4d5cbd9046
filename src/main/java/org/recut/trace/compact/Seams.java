package org.recut.trace.compact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  /**
   * Two tiles' nodes are one if they are within their radius, but at least and at most so many
   * voxels.
   */
  private static final double LEAST_VOXELS = 2;

  private static final double MOST_VOXELS = 4;

  /** How deep into its core a tile's nodes may meet a neighbour's. */
  private static final int DEPTH = SkeletonPart.OVERLAP + (int) MOST_VOXELS + 2;

  private final Tiles tiles;
  private final VoxelSize voxel;
  private final Graph graph;
  private final Map<Integer, Nearby<Integer>> kept = new HashMap<>();
  private int forgotten;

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
    return !inner.contains(
        (int) (at.x() / voxel.x()), (int) (at.y() / voxel.y()), (int) (at.z() / voxel.z()));
  }

  /** Notes a node of this tile for those to come. */
  void keep(int node, Point at) {
    kept.computeIfAbsent(tile, none -> new Nearby<>(MOST_VOXELS * voxel.coarsest())).add(at, node);
  }

  /** The node of an earlier tile that stands for the same stretch of neurite, or Graph.NONE. */
  int twin(Point at, double radiusUm) {
    int x = (int) (at.x() / voxel.x());
    int y = (int) (at.y() / voxel.y());
    int z = (int) (at.z() / voxel.z());
    List<Integer> near = new ArrayList<>();
    for (int other :
        tiles.meeting(new Box(x, y, z, x + 1, y + 1, z + 1).grow(new Size(DEPTH, DEPTH, DEPTH)))) {
      Nearby<Integer> nodes = other < tile ? kept.get(other) : null;
      if (nodes != null) {
        near.addAll(nodes.around(at));
      }
    }
    int twin = Graph.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int node : near) {
      Point step = graph.position(node).minus(at);
      if (step.length() < least && isWithin(step, radiusUm)) {
        least = step.length();
        twin = node;
      }
    }
    return twin;
  }

  private boolean isWithin(Point step, double radiusUm) {
    double x = step.x() / reach(radiusUm, voxel.x());
    double y = step.y() / reach(radiusUm, voxel.y());
    double z = step.z() / reach(radiusUm, voxel.z());
    return x * x + y * y + z * z <= 1;
  }

  private static double reach(double radiusUm, double voxelUm) {
    return Math.min(MOST_VOXELS * voxelUm, Math.max(LEAST_VOXELS * voxelUm, radiusUm));
  }
}
