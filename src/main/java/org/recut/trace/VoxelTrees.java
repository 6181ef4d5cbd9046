package org.recut.trace;

import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.LeafWindow;
import org.recut.grid.SparseGrid;

/**
 * The trees that the connect stage's parents form, one node a voxel. The somas' trees come first.
 *
 * @param parents each voxel's parent, or {@link #NONE}
 * @param steps by direction, the length of the step to a parent
 * @param directions each voxel's direction to its parent
 * @param trees each voxel's tree
 * @param strays the source of each tree that has no soma
 * @param tips for each tree, the voxels that no neighbour outreaches, farthest first
 */
record VoxelTrees(
    int[] parents, float[] steps, byte[] directions, int[] trees, int[] strays, IntList[] tips) {
  static final int NONE = -1;

  static VoxelTrees of(Connected connected, Job job) {
    SparseGrid grid = connected.signal().grid();
    byte[] directions = connected.parents();
    int[] parents = new int[directions.length];
    LeafWindow.forEach(
        grid,
        job,
        window -> {
          for (int i = 0; i < window.size(); i++) {
            int cell = window.cell(i);
            int direction = directions[window.voxel(cell)];
            parents[window.voxel(cell)] =
                direction == Connected.SOURCE ? NONE : window.neighbour(cell, direction);
          }
        });
    int[] trees = new int[parents.length];
    Arrays.fill(trees, NONE);
    List<SomaBody> bodies = connected.bodies();
    for (int soma = bodies.size() - 1; soma >= 0; soma--) {
      for (int voxel : bodies.get(soma).voxels()) {
        trees[voxel] = soma;
      }
    }
    float[] steps = LeafWindow.stepLengths(connected.signal().frame().voxelSize());
    float[] lengths = new float[parents.length];
    IntList strays = new IntList();
    IntList waiting = new IntList();
    for (int voxel = 0; voxel < parents.length; voxel++) {
      int known = voxel;
      for (; trees[known] == NONE && parents[known] != NONE; known = parents[known]) {
        waiting.add(known);
      }
      if (trees[known] == NONE) {
        trees[known] = bodies.size() + strays.size();
        strays.add(known);
      }
      while (!waiting.isEmpty()) {
        int child = waiting.removeLast();
        trees[child] = trees[known];
        lengths[child] = lengths[parents[child]] + steps[directions[child]];
      }
    }
    IntList[] tips = tips(connected.signal(), lengths, trees, bodies.size() + strays.size(), job);
    return new VoxelTrees(parents, steps, directions, trees, strays.toArray(), tips);
  }

  /** The distance from a voxel to its parent. */
  float step(int voxel) {
    return steps[directions[voxel]];
  }

  private static IntList[] tips(
      Signal signal, float[] lengths, int[] trees, int treeCount, Job job) {
    // A neighbour that is much farther along lies on another branch, which only touches this one.
    float another = (float) (4 * signal.frame().voxelSize().length(1, 1, 1));
    int[] tips =
        LeafWindow.select(
            signal.grid(),
            job,
            (window, cell) -> {
              int voxel = window.voxel(cell);
              for (int around = window.occupied(cell); around != 0; around &= around - 1) {
                int other = window.neighbour(cell, Integer.numberOfTrailingZeros(around));
                float ahead = lengths[other] - lengths[voxel];
                if (ahead > 0 && ahead < another && trees[other] == trees[voxel]) {
                  return false;
                }
              }
              return lengths[voxel] > 0;
            });
    long[] keys = new long[tips.length];
    Arrays.setAll(keys, i -> (long) -Float.floatToRawIntBits(lengths[tips[i]]) << 32 | tips[i]);
    Arrays.sort(keys);
    IntList[] byTree = new IntList[treeCount];
    Arrays.setAll(byTree, tree -> new IntList());
    for (long key : keys) {
      byTree[trees[(int) key]].add((int) key);
    }
    return byTree;
  }
}
