package org.recut.io.vdb;

import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Random foregrounds, and a form in which to compare them. */
final class Grids {
  private Grids() {}

  /** Clumps on both sides of zero and in several of the root's children. */
  static Foreground random(long seed, int clumps, ToDoubleFunction<Random> value) {
    Random random = new Random(seed);
    Leaves leaves = new Leaves();
    for (int clump = 0; clump < clumps; clump++) {
      int reach = clump % 3 == 0 ? 6000 : 150;
      int[] at = random.ints(3, -reach, reach).toArray();
      for (int i = random.nextInt(600); i >= 0; i--) {
        int[] step = random.ints(3, 0, 9).toArray();
        leaves.add(
            at[0] + step[0], at[1] + step[1], at[2] + step[2], (float) value.applyAsDouble(random));
      }
    }
    return new Foreground(
        FloatGrid.of(List.of(leaves)),
        Foreground.Values.CONTRAST,
        new Size(7000, 6500, 6100),
        new VoxelSize(0.3, 0.4, 1.7));
  }

  /** "x y z bits" for each voxel. */
  static SortedSet<String> voxels(Foreground foreground) {
    SortedSet<String> lines = new TreeSet<>();
    float[] values = foreground.voxels().values();
    foreground
        .grid()
        .forEachVoxel(
            (voxel, x, y, z) ->
                lines.add(x + " " + y + " " + z + " " + Float.floatToIntBits(values[voxel])));
    return lines;
  }
}
