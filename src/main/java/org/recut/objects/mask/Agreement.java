package org.recut.objects.mask;

import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;
import org.recut.volume.VoxelSize;

/**
 * How well two masks agree. Every voxel of each has a distance to the nearest voxel of the other,
 * which is 0 where they overlap, and infinite if the other is empty. Two empty masks agree fully.
 *
 * @param meanHausdorffUm the mean of the two masks' mean distances
 * @param maxHausdorffUm the greatest distance of all
 */
public record Agreement(double dice, double meanHausdorffUm, double maxHausdorffUm) {
  /** Compares two masks of the same size. */
  public static Agreement of(RunMask first, RunMask second, VoxelSize voxel, Job job) {
    long one = first.voxels();
    long other = second.voxels();
    if (one == 0 || other == 0) {
      double distance = one == other ? 0 : Double.POSITIVE_INFINITY;
      return new Agreement(one == other ? 1 : 0, distance, distance);
    }
    job.monitor().begin("score", 2L * first.size().z());
    double[] there = distances(first, second, voxel, job);
    double[] back = distances(second, first, voxel, job);
    return new Agreement(
        2.0 * first.shared(second) / (one + other),
        (there[0] / one + back[0] / other) / 2,
        Math.max(there[1], back[1]));
  }

  /** Their sum and their maximum. */
  private static double[] distances(RunMask from, RunMask to, VoxelSize voxel, Job job) {
    List<double[]> planes =
        job.map(
            from.size().z(),
            z -> {
              double[] totals = new double[2];
              for (long run : from.planes()[z]) {
                for (double square : new Search(run, z, to, voxel).squares()) {
                  totals[0] += Math.sqrt(square);
                  totals[1] = Math.max(totals[1], Math.sqrt(square));
                }
              }
              job.monitor().advance(1);
              return totals;
            });
    return new double[] {
      planes.stream().mapToDouble(totals -> totals[0]).sum(),
      planes.stream().mapToDouble(totals -> totals[1]).max().orElse(0)
    };
  }

  /** Looks at the other mask's rows, nearest first, until none can improve any voxel of a run. */
  private static final class Search {
    private final long run;
    private final int z;
    private final RunMask other;
    private final VoxelSize voxel;
    private final double[] best;
    private double worst = Double.POSITIVE_INFINITY;

    Search(long run, int z, RunMask other, VoxelSize voxel) {
      this.run = run;
      this.z = z;
      this.other = other;
      this.voxel = voxel;
      best = new double[RowRun.length(run)];
      Arrays.fill(best, worst);
    }

    double[] squares() {
      int depth = other.size().z();
      for (int dz = 0; dz < depth && square(dz * voxel.z()) < worst; dz++) {
        if (z + dz < depth) {
          plane(other.planes()[z + dz], square(dz * voxel.z()));
        }
        if (dz > 0 && z >= dz) {
          plane(other.planes()[z - dz], square(dz * voxel.z()));
        }
      }
      return best;
    }

    private void plane(long[] runs, double offset) {
      int above = RowRun.search(runs, 0, RowRun.y(run));
      int below = above - 1;
      while (above < runs.length || below >= 0) {
        int up = above < runs.length ? RowRun.y(runs[above]) - RowRun.y(run) : Integer.MAX_VALUE;
        int down = below >= 0 ? RowRun.y(run) - RowRun.y(runs[below]) : Integer.MAX_VALUE;
        double least = offset + square(Math.min(up, down) * voxel.y());
        if (least >= worst) {
          return;
        }
        int y = RowRun.y(runs[up <= down ? above : below]);
        row(runs, y, least);
        if (up <= down) {
          above = RowRun.search(runs, 0, y + 1);
        } else {
          below = RowRun.search(runs, 0, y) - 1;
        }
      }
    }

    private void row(long[] runs, int y, double offset) {
      int next = RowRun.search(runs, RowRun.x0(run), y);
      worst = 0;
      for (int i = 0; i < best.length; i++) {
        int x = RowRun.x0(run) + i;
        if (in(runs, next, y) && RowRun.x1(runs[next]) <= x) {
          next++;
        }
        int right = in(runs, next, y) ? Math.max(0, RowRun.x0(runs[next]) - x) : Integer.MAX_VALUE;
        int left = in(runs, next - 1, y) ? x - RowRun.x1(runs[next - 1]) + 1 : Integer.MAX_VALUE;
        best[i] = Math.min(best[i], offset + square(Math.min(left, right) * voxel.x()));
        worst = Math.max(worst, best[i]);
      }
    }

    private static boolean in(long[] runs, int index, int y) {
      return index >= 0 && index < runs.length && RowRun.y(runs[index]) == y;
    }

    private static double square(double length) {
      return length * length;
    }
  }
}
