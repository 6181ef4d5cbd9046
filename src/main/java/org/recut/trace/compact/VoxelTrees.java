package org.recut.trace.compact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.grid.Brick;
import org.recut.grid.Directions;
import org.recut.grid.SparseGrid;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.SomaBody;

/**
 * The trees that the connect stage's parents form, one node a voxel. The somas' trees come first.
 *
 * @param trees each voxel's tree
 * @param sources each tree's source voxel, or {@link #NONE} if it starts at a soma
 * @param tips for each tree, the voxels that no neighbour outreaches, farthest first
 */
record VoxelTrees(int[] trees, int[] sources, List<int[]> tips) {
  static final int NONE = -1;

  static VoxelTrees of(Connected connected, Job job) {
    Finder finder = new Finder(connected);
    SparseGrid grid = connected.signal().grid();
    Brick.forEach(grid, job, finder::linkToParents);
    List<SomaBody> bodies = connected.bodies();
    for (int soma = bodies.size() - 1; soma >= 0; soma--) {
      finder.plant(soma, bodies.get(soma).voxels());
    }
    for (int leaf = 0; leaf < grid.leafCount(); leaf++) {
      finder.descend(grid.firstVoxel(leaf), grid.firstVoxel(leaf + 1));
    }
    IntList[] tips = finder.byTree(Brick.select(grid, job, finder::isTip));
    return new VoxelTrees(
        finder.trees,
        finder.sources.toArray(),
        job.map(tips.length, tree -> finder.farthestFirst(tips[tree])));
  }

  /** The working arrays. */
  private static final class Finder {
    private final byte[] directions;
    private final float[] steps;

    /** A neighbour that is this much farther along is on another branch, which only touches. */
    private final float another;

    /** Until a voxel's tree is known, it has NONE here, or {@code -2 - parent}. */
    private final int[] trees;

    /** By voxel, the length of the path from its source. */
    private final float[] lengths;

    private final IntList sources = new IntList();
    private final IntList waiting = new IntList();

    Finder(Connected connected) {
      directions = connected.parents();
      steps = Directions.lengths(connected.signal().frame().voxelSize());
      another = (float) (4 * connected.signal().frame().voxelSize().length(1, 1, 1));
      trees = new int[directions.length];
      lengths = new float[directions.length];
    }

    void linkToParents(Brick brick) {
      for (int i = 0; i < brick.size(); i++) {
        int cell = brick.cell(i);
        int direction = directions[brick.voxel(cell)];
        trees[brick.voxel(cell)] =
            direction == Directions.NONE ? NONE : -2 - brick.neighbour(cell, direction);
      }
    }

    void plant(int soma, int[] body) {
      sources.add(NONE);
      for (int voxel : body) {
        trees[voxel] = soma;
      }
    }

    /** Gives these voxels, and those between them and their sources, a tree and a length. */
    void descend(int from, int to) {
      for (int voxel = from; voxel < to; voxel++) {
        int known = voxel;
        for (; trees[known] < NONE; known = -2 - trees[known]) {
          waiting.add(known);
        }
        if (trees[known] == NONE) {
          trees[known] = sources.size();
          sources.add(known);
        }
        while (!waiting.isEmpty()) {
          int child = waiting.removeLast();
          trees[child] = trees[known];
          lengths[child] = lengths[known] + steps[directions[child]];
          known = child;
        }
      }
    }

    boolean isTip(Brick brick, int cell) {
      int voxel = brick.voxel(cell);
      if (directions[voxel] == Directions.NONE) {
        return false;
      }
      // The neighbour straight ahead is the likeliest to be farther along.
      int onward = Directions.opposite(directions[voxel]);
      for (int i = 0; i < Directions.COUNT; i++) {
        int other = brick.neighbour(cell, (onward + i) % Directions.COUNT);
        if (other != SparseGrid.ABSENT) {
          float ahead = lengths[other] - lengths[voxel];
          if (ahead > 0 && ahead < another && trees[other] == trees[voxel]) {
            return false;
          }
        }
      }
      return true;
    }

    IntList[] byTree(BitSet voxels) {
      IntList[] byTree = new IntList[sources.size()];
      Arrays.setAll(byTree, tree -> new IntList());
      for (int voxel = voxels.nextSetBit(0); voxel >= 0; voxel = voxels.nextSetBit(voxel + 1)) {
        byTree[trees[voxel]].add(voxel);
      }
      return byTree;
    }

    int[] farthestFirst(IntList tips) {
      LongHeap heap = new LongHeap();
      for (int i = 0; i < tips.size(); i++) {
        heap.add(-Float.floatToRawIntBits(lengths[tips.get(i)]), tips.get(i));
      }
      int[] sorted = new int[tips.size()];
      for (int i = 0; i < sorted.length; i++) {
        sorted[i] = heap.remove();
      }
      return sorted;
    }
  }
}
