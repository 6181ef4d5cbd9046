package org.recut.grid;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.base.Job;

/**
 * The 26-connected components of a grid, numbered in the order of their first voxels.
 *
 * @param labels each voxel's component
 * @param firstVoxels each component's lowest voxel
 * @param sizes each component's number of voxels
 */
public record Components(int[] labels, int[] firstVoxels, int[] sizes) {
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  /** Labels a grid by a lock-free union-find, in which links only ever lead to lower voxels. */
  public static Components of(SparseGrid grid, Job job) {
    int[] above = new int[grid.voxelCount()];
    Arrays.setAll(above, voxel -> voxel);
    LeafWindow.forEach(grid, job, window -> join(window, above));
    IntList firstVoxels = new IntList();
    IntList sizes = new IntList();
    for (int voxel = 0; voxel < above.length; voxel++) {
      if (above[voxel] == voxel) {
        above[voxel] = sizes.size();
        firstVoxels.add(voxel);
        sizes.add(1);
      } else {
        int label = above[above[voxel]];
        above[voxel] = label;
        sizes.set(label, sizes.get(label) + 1);
      }
    }
    return new Components(above, firstVoxels.toArray(), sizes.toArray());
  }

  private static void join(LeafWindow window, int[] above) {
    for (int i = 0; i < window.size(); i++) {
      int cell = window.cell(i);
      int root = window.voxel(cell);
      for (int around = window.occupied(cell) & LeafWindow.EARLIER;
          around != 0;
          around &= around - 1) {
        int other = window.neighbour(cell, Integer.numberOfTrailingZeros(around));
        if (above[other] != root) {
          root = union(above, root, other);
        }
      }
    }
  }

  private static int union(int[] above, int a, int b) {
    int first = a;
    int second = b;
    while (true) {
      first = find(above, first);
      second = find(above, second);
      int low = Math.min(first, second);
      int high = Math.max(first, second);
      if (low == high || INTS.compareAndSet(above, high, high, low)) {
        return low;
      }
    }
  }

  /** Halving a path needs no lock: whichever write wins, it names an ancestor. */
  private static int find(int[] above, int voxel) {
    int at = voxel;
    for (int next = above[at]; next != at; next = above[at]) {
      int beyond = above[next];
      if (beyond != next) {
        above[at] = beyond;
      }
      at = beyond;
    }
    return at;
  }

  public int count() {
    return sizes.length;
  }

  /** The size of the component that a voxel is in. */
  public int sizeAt(int voxel) {
    return sizes[labels[voxel]];
  }
}
