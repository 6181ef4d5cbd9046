package org.recut.trace;

import static org.recut.trace.VoxelTrees.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.grid.LeafWindow;

/**
 * Where two fronts met, the trees stop although the foreground goes on. This joins them again: once
 * for each contact, at its brightest, between cells and within one.
 */
final class Contacts {
  /** A loop counts if the way round is this many times the way across, plus a few grains. */
  private static final double DETOUR = 3;

  private static final double DETOUR_GRAINS = 6;

  private final Signal signal;
  private final Graph graph;
  private final int[] nodeParents;
  private final int[] voxelParents;
  private final int[] owners;

  /** Two neighbouring voxels whose nodes are far apart in the trees. */
  private record Touch(int first, int second, float brightness) {}

  /**
   * Prepares to join the trees in a graph.
   *
   * @param owners by voxel, the node that covers it, or NONE; a parent comes before its child
   */
  Contacts(Signal signal, Graph graph, int[] nodeParents, int[] voxelParents, int[] owners) {
    this.signal = signal;
    this.graph = graph;
    this.nodeParents = nodeParents;
    this.voxelParents = voxelParents;
    this.owners = owners;
    IntList waiting = new IntList();
    for (int voxel = 0; voxel < owners.length; voxel++) {
      int known = voxel;
      for (; owners[known] == NONE; known = voxelParents[known]) {
        waiting.add(known);
      }
      // An uncovered voxel goes with its first covered ancestor, and is marked by its sign.
      while (!waiting.isEmpty()) {
        owners[waiting.removeLast()] = -2 - owner(known);
      }
    }
  }

  private int owner(int voxel) {
    return owners[voxel] >= 0 ? owners[voxel] : -2 - owners[voxel];
  }

  /** Adds the contacts to the graph, making nodes of voxels by a function. */
  void restore(IntUnaryOperator nodeOfVoxel, Job job) {
    List<Touch> touches = Collections.synchronizedList(new ArrayList<>());
    LeafWindow.forEach(signal.grid(), job, window -> collect(window, touches));
    touches.sort(
        Comparator.comparingDouble((Touch touch) -> -touch.brightness)
            .thenComparingInt(Touch::first)
            .thenComparingInt(Touch::second));
    Set<Long> tried = new HashSet<>();
    for (Touch touch : touches) {
      int a = owner(touch.first);
      int b = owner(touch.second);
      if (tried.add((long) Math.min(a, b) * nodeParents.length + Math.max(a, b))
          && !isNearInGraph(a, b)) {
        graph.join(reach(touch.first, nodeOfVoxel), reach(touch.second, nodeOfVoxel));
      }
    }
  }

  private void collect(LeafWindow window, List<Touch> touches) {
    float[] brightness = signal.brightness();
    int nearA = NONE;
    int nearB = NONE;
    for (int i = 0; i < window.size(); i++) {
      int cell = window.cell(i);
      int voxel = window.voxel(cell);
      int a = owner(voxel);
      for (int around = window.occupied(cell) & LeafWindow.EARLIER;
          around != 0;
          around &= around - 1) {
        int other = window.neighbour(cell, Integer.numberOfTrailingZeros(around));
        int b = owner(other);
        if (a == b || a == nearA && b == nearB || nodeParents[Math.max(a, b)] == Math.min(a, b)) {
          continue;
        }
        if (isNearInTree(a, b)) {
          nearA = a;
          nearB = b;
        } else {
          touches.add(new Touch(voxel, other, Math.min(brightness[voxel], brightness[other])));
        }
      }
    }
  }

  /** Nodes for the way from a voxel to its owner; returns the voxel's own. */
  private int reach(int voxel, IntUnaryOperator nodeOfVoxel) {
    int first = nodeOfVoxel.applyAsInt(voxel);
    int last = first;
    for (int at = voxel; owners[at] < 0 && owners[voxelParents[at]] < 0; at = voxelParents[at]) {
      int next = nodeOfVoxel.applyAsInt(voxelParents[at]);
      graph.join(last, next);
      last = next;
    }
    graph.join(last, owner(voxel));
    return first;
  }

  private double limit(int a, int b) {
    return DETOUR * graph.distance(a, b) + DETOUR_GRAINS * graph.grainUm();
  }

  private boolean isNearInTree(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    int hops = 0;
    // A few hops are a short way whatever their lengths, which spares nearly all the measuring.
    for (; hops < 4 && low != high && nodeParents[high] != NONE; hops++) {
      int up = nodeParents[high];
      high = Math.max(low, up);
      low = Math.min(low, up);
    }
    if (low == high) {
      return true;
    }
    low = Math.min(a, b);
    high = Math.max(a, b);
    double left = limit(a, b);
    while (low != high && left >= 0 && nodeParents[high] != NONE) {
      int up = nodeParents[high];
      left -= graph.distance(high, up);
      high = Math.max(low, up);
      low = Math.min(low, up);
    }
    return low == high && left >= 0;
  }

  /** As {@link #isNearInTree}, but also by way of the contacts that have been restored. */
  private boolean isNearInGraph(int a, int b) {
    double limit = limit(a, b);
    Set<Integer> settled = new HashSet<>();
    LongHeap heap = new LongHeap();
    heap.add(0f, a);
    while (!heap.isEmpty() && heap.lowestFloatKey() <= limit) {
      float distance = heap.lowestFloatKey();
      int node = heap.remove();
      if (node == b) {
        return true;
      }
      if (settled.add(node)) {
        for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
          heap.add(distance + (float) graph.length(link), graph.target(link));
        }
      }
    }
    return false;
  }
}
