package org.recut.trace.compact;

import static org.recut.trace.compact.VoxelTrees.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.Brick;
import org.recut.grid.Directions;
import org.recut.grid.SparseGrid;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Upstream;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Graph;

/**
 * Where two fronts met, the trees stop although the foreground goes on. This joins them again: once
 * for each contact, at its brightest, between cells and within one.
 */
final class Contacts {
  /** Nodes so few hops apart are near, whatever the lengths of the hops. */
  private static final int FEW_HOPS = 4;

  private final Signal signal;
  private final Graph graph;
  private final int[] nodeParents;

  /** By node, the first of the unbroken run of nodes, each the next one's parent, that it ends. */
  private final int[] runStarts;

  private final Upstream walker;
  private final int[] owners;

  /** Two neighbouring voxels whose nodes are far apart in the trees. */
  private record Touch(int first, int second, float brightness) {}

  /**
   * Prepares to join the trees in a graph.
   *
   * @param owners by voxel, the node that covers it, or NONE; a parent comes before its child
   */
  Contacts(Connected connected, Graph graph, int[] nodeParents, int[] owners) {
    signal = connected.signal();
    this.graph = graph;
    this.nodeParents = nodeParents;
    this.owners = owners;
    walker = new Upstream(connected);
    runStarts = new int[nodeParents.length];
    for (int node = 1; node < runStarts.length; node++) {
      runStarts[node] = nodeParents[node] == node - 1 ? runStarts[node - 1] : node;
    }
    IntList waiting = new IntList();
    for (int voxel = 0; voxel < owners.length; voxel++) {
      if (owners[voxel] == NONE) {
        adopt(voxel, waiting);
      }
    }
  }

  /** An uncovered voxel goes with its first covered ancestor, and is marked by its sign. */
  private void adopt(int uncovered, IntList waiting) {
    for (walker.from(uncovered); owners[walker.voxel()] == NONE; walker.step()) {
      waiting.add(walker.voxel());
    }
    while (!waiting.isEmpty()) {
      owners[waiting.removeLast()] = -2 - owner(walker.voxel());
    }
  }

  private int owner(int voxel) {
    return Math.max(owners[voxel], -2 - owners[voxel]);
  }

  /** Adds the contacts to the graph, making nodes of voxels by a function. */
  void restore(IntUnaryOperator nodeOfVoxel, Job job) {
    List<Touch> touches = Collections.synchronizedList(new ArrayList<>());
    Brick.forEach(signal.grid(), job, brick -> collect(brick, touches));
    touches.sort(
        Comparator.comparingDouble((Touch touch) -> -touch.brightness)
            .thenComparingInt(Touch::first)
            .thenComparingInt(Touch::second));
    Set<Long> tried = new HashSet<>();
    for (Touch touch : touches) {
      int a = owner(touch.first);
      int b = owner(touch.second);
      // Where two cell bodies touch there is no neurite.
      if (!(graph.isSoma(a) && graph.isSoma(b))
          && tried.add((long) Math.min(a, b) * nodeParents.length + Math.max(a, b))
          && !Detours.areNear(graph, a, b)) {
        graph.join(reach(touch.first, nodeOfVoxel), reach(touch.second, nodeOfVoxel));
      }
    }
  }

  private void collect(Brick brick, List<Touch> touches) {
    for (int i = 0; i < brick.size(); i++) {
      if (!isAmongItsOwn(brick, brick.cell(i))) {
        collect(brick, brick.cell(i), touches);
      }
    }
  }

  /** The usual case: all around a voxel belongs to a few consecutive nodes of one path. */
  private boolean isAmongItsOwn(Brick brick, int cell) {
    int voxel = brick.voxel(cell);
    int own = owner(voxel);
    int low = own;
    int high = own;
    for (int d = 0; d < Directions.COUNT / 2; d++) {
      int other = brick.neighbour(cell, d);
      // The voxel itself stands in for an absent neighbour, with no branch.
      int node = owner(other + (other >> 31 & voxel + 1));
      low = Math.min(low, node);
      high = Math.max(high, node);
    }
    return Math.max(high - own, own - low) <= FEW_HOPS && runStarts[high] <= low;
  }

  private void collect(Brick brick, int cell, List<Touch> touches) {
    float[] brightness = signal.brightness();
    int voxel = brick.voxel(cell);
    for (int d = 0; d < Directions.COUNT / 2; d++) {
      int other = brick.neighbour(cell, d);
      if (other != SparseGrid.ABSENT && !isNearInTree(owner(voxel), owner(other))) {
        touches.add(new Touch(voxel, other, Math.min(brightness[voxel], brightness[other])));
      }
    }
  }

  /** Nodes for the way from a voxel to its owner; returns the voxel's own. */
  private int reach(int voxel, IntUnaryOperator nodeOfVoxel) {
    int first = nodeOfVoxel.applyAsInt(voxel);
    int last = first;
    for (walker.from(voxel); owners[walker.voxel()] < 0 && owners[walker.step()] < 0; ) {
      int next = nodeOfVoxel.applyAsInt(walker.voxel());
      graph.join(last, next);
      last = next;
    }
    graph.join(last, owner(voxel));
    return first;
  }

  private boolean isNearInTree(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    for (int hops = 0; hops < FEW_HOPS && low != high && nodeParents[high] != NONE; hops++) {
      int up = nodeParents[high];
      high = Math.max(low, up);
      low = Math.min(low, up);
    }
    if (low == high) {
      return true;
    }
    low = Math.min(a, b);
    high = Math.max(a, b);
    double left = Detours.limit(graph, a, b);
    while (low != high && left >= 0 && nodeParents[high] != NONE) {
      int up = nodeParents[high];
      left -= graph.distance(high, up);
      high = Math.max(low, up);
      low = Math.min(low, up);
    }
    return low == high && left >= 0;
  }
}
