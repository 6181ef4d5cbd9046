package org.recut.objects.mask;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.recut.base.IntList;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * One block's share of a watershed. Every voxel steps to its highest neighbour, ties going to the
 * later voxel, until it is on a peak or has left the block behind.
 *
 * @param runs for each plane, the runs of voxels that end up at one place
 * @param labels for each of those runs, the index of that place among the ends
 */
record Basins(long[][] runs, int[][] labels, List<End> ends, List<Saddle> saddles) {
  /** Climbs are followed this far beyond the block, so that most of them merge before they end. */
  private static final Size MARGIN = new Size(4, 4, 4);

  /** Where a climb stops. If that is another block's voxel, its climb goes on from there. */
  record End(int x, int y, int z, float height) {}

  /** The highest crossing between two basins. */
  record Saddle(int first, int second, float height) {}

  static Basins of(RunMask mask, Box block, VoxelSize voxel, double capUm) {
    Box all = mask.size().box();
    Size halo = MARGIN.plus(new Size(1, 1, 1)).plus(Relief.halo(voxel, capUm));
    if (mask.isEmpty(block)) {
      return new Basins(
          new long[block.depth()][0], new int[block.depth()][0], List.of(), List.of());
    }
    Relief relief = new Relief(mask, block.grow(halo).intersect(all), voxel, capUm);
    return new Climb(relief, mask, block).run();
  }

  /** The state of the search in one block. */
  private static final class Climb {
    private static final int UNKNOWN = 0;
    private static final int BEYOND = -1;

    private final Relief relief;
    private final RunMask mask;
    private final Box block;
    private final float[] heights;
    private final int[] steps;

    /** For each voxel, one more than the index of its end. */
    private final int[] known;

    private final IntList path = new IntList();
    private final List<End> ends = new ArrayList<>();
    private final Map<Long, Saddle> saddles = new HashMap<>();
    private Saddle recent = new Saddle(0, 0, 0);

    Climb(Relief relief, RunMask mask, Box block) {
      this.relief = relief;
      this.mask = mask;
      this.block = block;
      heights = relief.heights;
      steps = relief.steps();
      known = new int[heights.length];
      Box followed = block.grow(MARGIN);
      mask.forEach(
          followed.grow(new Size(1, 1, 1)).intersect(mask.size().box()),
          (index, x0, x1, y, z) -> {
            for (int x = x0; x < x1; x++) {
              known[relief.index(x, y, z)] = followed.contains(x, y, z) ? UNKNOWN : BEYOND;
            }
          });
    }

    Basins run() {
      long[][] runs = new long[block.depth()][];
      int[][] labels = new int[block.depth()][];
      for (int z = block.z0(); z < block.z1(); z++) {
        LongStream.Builder found = LongStream.builder();
        IntList names = new IntList();
        mask.forEach(
            block.plane(z),
            (index, x0, x1, y, plane) -> {
              for (int x = x0, start = x0, at = relief.index(x0, y, plane); x < x1; x++, at++) {
                int basin = basin(at);
                crossings(at, basin);
                if (x + 1 == x1 || basin(at + 1) != basin) {
                  found.add(RowRun.of(y, start, x + 1));
                  names.add(basin);
                  start = x + 1;
                }
              }
            });
        runs[z - block.z0()] = found.build().toArray();
        labels[z - block.z0()] = names.toArray();
      }
      return new Basins(runs, labels, ends, List.copyOf(saddles.values()));
    }

    private int basin(int from) {
      return (known[from] > 0 ? known[from] : climb(from)) - 1;
    }

    private int climb(int from) {
      int at = from;
      while (known[at] <= 0) {
        int next = known[at] == BEYOND ? at : highest(at);
        if (next == at) {
          int[] position = relief.position(at);
          ends.add(new End(position[0], position[1], position[2], heights[at]));
          known[at] = ends.size();
        } else {
          path.add(at);
          at = next;
        }
      }
      while (!path.isEmpty()) {
        known[path.removeLast()] = known[at];
      }
      return known[at];
    }

    private int highest(int at) {
      // Heights are not negative, so their bits order as they do.
      long best = (long) Float.floatToRawIntBits(heights[at]) << 32 | at;
      for (int step : steps) {
        best = Math.max(best, (long) Float.floatToRawIntBits(heights[at + step]) << 32 | at + step);
      }
      return (int) best;
    }

    /** Each pair of neighbours is seen once in the whole volume, from its earlier voxel. */
    private void crossings(int at, int basin) {
      for (int i = steps.length / 2; i < steps.length; i++) {
        int next = at + steps[i];
        if (known[next] != basin + 1 && heights[next] > 0 && basin(next) != basin) {
          cross(basin, basin(next), Math.min(heights[at], heights[next]));
        }
      }
    }

    private void cross(int one, int other, float height) {
      int first = Math.min(one, other);
      int second = Math.max(one, other);
      if (recent.first != first || recent.second != second || recent.height < height) {
        // The odd factor keeps keys distinct, and their hashes from being first ^ second.
        recent =
            saddles.merge(
                ((long) first << 32 | second) * 0x9E3779B97F4A7C15L,
                new Saddle(first, second, height),
                (old, added) -> old.height >= added.height ? old : added);
      }
    }
  }
}
